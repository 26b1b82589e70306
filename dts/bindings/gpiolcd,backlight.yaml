# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/gpiolcd,backlight.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Backlight chips of character displays, driven by gpiolcd-leds

maintainers:
  - gpiolcd maintainers <gpiolcd@example.invalid>

description:
  On these modules, a PCA9633's channels are blue, green and red, and an
  SGM31323's are red, green and blue. An SN3193 counts as one light.

properties:
  compatible:
    enum:
      - gpiolcd,pca9633-backlight
      - gpiolcd,sgm31323-backlight
      - gpiolcd,sn3193-backlight

  reg:
    maxItems: 1

  gpiolcd,board:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Whose module an SN3193 is on. Waveshare's gets 42 mA on one output, and
      DFRobot's 10 mA on three. By default it is 10 mA on one.
    enum: [waveshare, dfrobot]

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

patternProperties:
  "^led@[0-2]$":
    type: object
    description: An LED, with the kernel's usual properties.
    properties:
      reg:
        maxItems: 1
    required: [reg]

required: [compatible, reg]

additionalProperties: false
