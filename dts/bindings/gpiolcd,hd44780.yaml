# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/gpiolcd,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: HD44780 character display driven by gpiolcd

maintainers:
  - gpiolcd maintainers <gpiolcd@example.invalid>

description:
  A character display on GPIO lines, behind a shift register, on a PCF8574,
  MCP23008 or MCP23017, or with an I2C port of its own. The driver also takes
  "hit,hd44780" nodes, which the kernel's own binding describes, and never
  raises RW on those. An "lcdN" alias makes a display /dev/lcdN.

properties:
  compatible:
    oneOf:
      - enum:
          - gpiolcd,hd44780
          - gpiolcd,74hc164
          - gpiolcd,hef4094
          - gpiolcd,74hc595-backpack
          - gpiolcd,pcf8574
          - gpiolcd,mcp23008-backpack
          - gpiolcd,mcp23017-backpack
          - gpiolcd,rgb-plate
          - gpiolcd,aip31068
          - gpiolcd,st7032
      - description:
          Preferred for a backpack. The I2C core names a client after its first
          compatible, and offers one that is named "pcf8574" to gpio-pcf857x.
        items:
          - const: gpiolcd,backpack
          - const: gpiolcd,pcf8574

  reg:
    maxItems: 1

  data-gpios:
    description: DB4-DB7, DB0-DB7, or a shift register's data input.
    minItems: 1
    maxItems: 8

  enable-gpios:
    description: E. A second line is for the lower half of a 40x4.
    minItems: 1
    maxItems: 2

  rs-gpios:
    maxItems: 1

  rw-gpios:
    description:
      Lets the driver read. The panel then drives the data lines at its own
      supply voltage.
    maxItems: 1

  gpiolcd,share-lines-with:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Use the data, RS and RW lines of /dev/lcdN, where N is this number. Only
      that display's node names those lines. Neither may have a vcc-supply.
    maximum: 255

  clock-gpios:
    description: A shift register's clock.
    maxItems: 1

  latch-gpios:
    description: A 74HC595's latch, also called RCLK or ST_CP.
    maxItems: 1

  gpio-controller:
    description:
      The pins of an MCP23017 that the display does not use are GPIOs, with
      pull-ups and without interrupts. GPA0 is line 0, and GPB7 is line 15.

  "#gpio-cells":
    const: 2

  gpiolcd,mono:
    type: boolean
    description: Adafruit's plate has a backlight of one colour.

  linux,default-trigger:
    $ref: /schemas/types.yaml#/definitions/string
    description: For the LEDs of Adafruit's plate. The default follows the display.

  gpiolcd,i2c-hz:
    description:
      The speed of the I2C bus, if its own node has no clock-frequency. A value
      below the real speed makes the waits too short.
    minimum: 100000
    maximum: 3400000

  backlight-gpios:
    description:
      For more lines, colours or dimming, give LEDs the default trigger
      "lcdN-backlight" instead.
    maxItems: 1

  vcc-supply:
    description: Switched off in suspend, after every line has been driven low.

  label:
    description: Up to 63 bytes.

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns. On I2C, 16 by default.
    minimum: 1
    maximum: 128

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows. On I2C, 2 by default.
    minimum: 1
    maximum: 4

  internal-buffer-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The DDRAM address of the third row, if that is not the width.
    minimum: 1
    maximum: 64

  gpiolcd,layout:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      A split row has its right half at address 0x40. The default is split for
      a 16x1, and linear for any other.
    enum: [linear, split]

  gpiolcd,controller:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Use hd44780 for the KS0066U, SPLC780D and other plain clones. An AiP31068
      or ST7032 is named by its compatible instead.
    enum: [hd44780, st7066u, ks0073, ws0010]
    default: hd44780

  gpiolcd,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The character ROM. A KS0073 and an ST7032 have their own by default, and
      any other has a00. A WS0010 has only a00 and cyrillic.
    enum: [a00, a02, cyrillic, ks0073, 0b, st7032]

  gpiolcd,write-only:
    type: boolean
    description: Keep RW low.

  gpiolcd,number:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The N of /dev/lcdN, for overlays, which cannot choose an alias.
    maximum: 255

  gpiolcd,pulse-ns:
    description:
      How long E is high. It is low for half of that, and RS and RW stand for a
      tenth of it before E rises.
    minimum: 800
    maximum: 100000
    default: 2000

  gpiolcd,short-wait-us:
    description: The time for a byte, where the busy flag is not polled.
    minimum: 1
    maximum: 5000

  gpiolcd,long-wait-us:
    description: The time for Home and Clear, where the busy flag is not polled.
    minimum: 1
    maximum: 2000000

  gpiolcd,busy-timeout-ms:
    description: How long the busy flag may stay up.
    minimum: 1
    maximum: 2000
    default: 25

  gpiolcd,repair-interval-ms:
    description:
      The time between checks, at least 100; 0 turns them off, which is the
      default for a "hit,hd44780" node. On an MCP23017 the default is 4000.
    maximum: 86400000
    default: 3000

  gpiolcd,scroll-step-ms:
    description:
      The time for a step of a row that scrolls, at least 20; 0 cuts a long
      line off.
    maximum: 60000
    default: 300

  gpiolcd,backlight-timeout-ms:
    description:
      The backlight goes out this long after the text last changed; 0 is never.
    maximum: 86400000
    default: 0

  gpiolcd,boot-text:
    $ref: /schemas/types.yaml#/definitions/string
    description: Shown from probe on, as if written to the device. Up to 511 bytes.

  gpiolcd,shutdown:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      What to leave on the glass. The default is message if there is a
      shutdown text, and otherwise keep.
    enum: [keep, blank, message]

  gpiolcd,shutdown-text:
    $ref: /schemas/types.yaml#/definitions/string
    description: The message. Up to 511 bytes.

  gpiolcd,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The backpack's pins for DB4-DB7. By default they are 4 to 7 on a PCF8574,
      3 to 6 on an MCP23008 or MCP23017, and 6 down to 3 on a 74HC595.
    minItems: 4
    maxItems: 4
    items:
      maximum: 15

  gpiolcd,enable-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: By default 2. With a second E, a chip with eight pins has no RW.
    minItems: 1
    maxItems: 2
    items:
      maximum: 15

  gpiolcd,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The backpack's pin for RS; by default 0 on a PCF8574, and otherwise 1.
    maximum: 15

  gpiolcd,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The backpack's pin for RW; by default 1 on a PCF8574, and otherwise none.
      An MCP23008 or 74HC595 keeps it low.
    maximum: 15

  gpiolcd,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The backpack's pin for the backlight; by default 3 on a PCF8574, none on an
      MCP23017, and otherwise 7.
    maximum: 15

  gpiolcd,backlight-active-low:
    type: boolean
    description: A low pin lights the backpack's backlight.

  gpiolcd,supply-5v:
    type: boolean
    description: An ST7032 runs on 5 V. Its booster is then off, and its contrast 9.

  gpiolcd,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: An ST7032's bias is a quarter or a fifth.
    minimum: 4
    maximum: 5
    default: 5

  gpiolcd,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: 1 switches an ST7032's booster on, as a supply of 3.3 V needs.
    maximum: 1
    default: 1

  gpiolcd,follower:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The ratio of an ST7032's voltage follower.
    maximum: 7
    default: 4

  gpiolcd,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: An ST7032's contrast to start with.
    maximum: 63
    default: 32

required:
  - compatible

allOf:
  - if:
      properties:
        compatible:
          contains:
            enum: ["gpiolcd,pcf8574", "gpiolcd,mcp23008-backpack",
                   "gpiolcd,mcp23017-backpack", "gpiolcd,rgb-plate",
                   "gpiolcd,aip31068", "gpiolcd,st7032"]
    then:
      required: [reg]
    else:
      required: [display-width-chars, display-height-chars]

  - if:
      properties:
        compatible:
          contains:
            const: gpiolcd,74hc595-backpack
    then:
      required: [clock-gpios, data-gpios, latch-gpios]

  - if:
      properties:
        compatible:
          contains:
            const: gpiolcd,hd44780
    then:
      required: [enable-gpios]
      oneOf:
        - required: [data-gpios, rs-gpios]
        - required: ["gpiolcd,share-lines-with"]
      properties:
        data-gpios:
          oneOf:
            - minItems: 4
              maxItems: 4
            - minItems: 8
              maxItems: 8

  - if:
      properties:
        compatible:
          contains:
            enum: ["gpiolcd,74hc164", "gpiolcd,hef4094"]
    then:
      required: [clock-gpios, data-gpios, enable-gpios]
      properties:
        data-gpios:
          maxItems: 1
        enable-gpios:
          maxItems: 1

additionalProperties: false

examples:
  - |
    display {
        compatible = "gpiolcd,hd44780";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>, <&gpio 5 0>;
        rs-gpios = <&gpio 20 0>;
        rw-gpios = <&gpio 16 0>;
        vcc-supply = <&lcd_3v3>;
        display-width-chars = <40>;
        display-height-chars = <4>;
        gpiolcd,boot-text = "Starting";
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3f {
            compatible = "gpiolcd,backpack", "gpiolcd,pcf8574";
            reg = <0x3f>;
            display-width-chars = <20>;
            display-height-chars = <4>;
        };
    };
