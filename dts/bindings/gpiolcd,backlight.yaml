# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/gpiolcd,backlight.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Backlight chips of character displays, driven by gpiolcd-leds

maintainers:
  - gpiolcd maintainers <gpiolcd@example.invalid>

description:
  An SGM31323 has three channels, which are red, green and blue on a Grove
  module. An SN3193 counts as one light, on all of its outputs.

properties:
  compatible:
    enum:
      - gpiolcd,sgm31323-backlight
      - gpiolcd,sn3193-backlight

  reg:
    maxItems: 1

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
