/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-field.h"

#define PS_BUS_BITS 24

/* What a pin is for. Pins are compared by role, whatever their printed names. */
typedef enum {
  PS_ROLE_UNSET,
  PS_ROLE_SUPPLY,
  PS_ROLE_RAIL,
  PS_ROLE_GROUND,
  PS_ROLE_NC,
  PS_ROLE_RESERVED,
  PS_ROLE_TEST,
  PS_ROLE_EDID_SUPPLY,
  PS_ROLE_EDID_CLOCK,
  PS_ROLE_EDID_DATA,
  PS_ROLE_LAMP_HIGH,
  PS_ROLE_LAMP_LOW,
  PS_ROLE_LED_ANODE,
  PS_ROLE_LED_CATHODE,
  PS_ROLE_LED_SUPPLY,
  PS_ROLE_LED_GROUND,
  PS_ROLE_LED_ENABLE,
  PS_ROLE_LED_PWM,
  PS_ROLE_PIXEL_CLOCK,
  PS_ROLE_HSYNC,
  PS_ROLE_VSYNC,
  PS_ROLE_DE,
  PS_ROLE_HPD,
  PS_ROLE_RESET,
  PS_ROLE_STANDBY,
  PS_ROLE_TEARING,
  PS_ROLE_CONTROL,
  PS_ROLE_SELF_TEST,
  PS_ROLE_THERMISTOR,
  PS_ROLE_TOUCH,
  PS_ROLE_TOUCH_SUPPLY,
  PS_ROLE_OTHER,
  PS_ROLE_MAPPING_SELECT,
  PS_ROLE_SPI_CLOCK,
  PS_ROLE_SPI_MOSI,
  PS_ROLE_SPI_MISO,
  PS_ROLE_SPI_DATA,
  PS_ROLE_CHIP_SELECT,
  PS_ROLE_DATA_COMMAND,
  PS_ROLE_BUS_WRITE,
  PS_ROLE_BUS_READ,
  PS_ROLE_I2C_CLOCK,
  PS_ROLE_I2C_DATA,
  PS_ROLE_OUTPUT,
  /* The halves of differential pairs and the bits of a parallel bus follow; see PsRoleInfo. */
  PS_ROLE_FIRST_NUMBERED,
  /* Three LVDS channels of six pairs, three other links of five, and the colours' bits. */
  PS_ROLE_DATA_0 = PS_ROLE_FIRST_NUMBERED + (3 * 6 + 3 * 5) * 2 + PS_BUS_BITS,
  PS_N_ROLES = PS_ROLE_DATA_0 + PS_BUS_BITS,
} PsRole;

typedef enum {
  PS_ROLE_CLASS_UNKNOWN,
  PS_ROLE_CLASS_SUPPLY,
  PS_ROLE_CLASS_GROUND,
  PS_ROLE_CLASS_DATA,
  PS_ROLE_CLASS_CLOCK,
  PS_ROLE_CLASS_AUX,
  PS_ROLE_CLASS_EDID,
  PS_ROLE_CLASS_BACKLIGHT,
  PS_ROLE_CLASS_CONTROL,
  PS_ROLE_CLASS_BUS,
  PS_ROLE_CLASS_TOUCH,
  PS_ROLE_CLASS_OTHER,
  PS_ROLE_CLASS_RESERVED,
  PS_ROLE_CLASS_OPEN,
  PS_N_ROLE_CLASSES,
} PsRoleClass;

/* The pair of a link that is no data lane: its clock, or eDP's AUX channel. */
#define PS_LANE_CLOCK 5

typedef struct {
  PsRoleClass class;
  gboolean carries_power;
  PsInterface interface; /* of a numbered role; unset for a data bit with no colour */
  int channel;           /* 0 for the only one, 1 for odd, 2 for even pixels or DSI's second port */
  int lane;              /* on a parallel bus, 8 × colour + bit, or the bit alone */
  int sign;              /* −1 or 1 for half a pair; else 0 */
} PsRoleInfo;

/* Indexed by PsRole, and filled in by the first call of any function here. */
extern PsChoice ps_role_choices[PS_N_ROLES + 1];
void ps_roles_ensure(void);

const PsRoleInfo *ps_role_get_info(PsRole role);
const char *ps_role_get_label(PsRole role);
const char *ps_role_class_get_label(PsRoleClass class);

/* PS_ROLE_UNSET where there is no such role. */
PsRole ps_role_find(PsInterface interface, int channel, int lane, int sign);

/* The other half of a pair, or PS_ROLE_UNSET. */
PsRole ps_role_get_partner(PsRole role);

/* "LVDS lane 3" for either half of that pair; the label of any other role. */
char *ps_role_dup_pair_label(PsRole role);

/* Whether the role covers many signals, so that only a pin's name tells which it is. */
gboolean ps_role_is_vague(PsRole role);

/* The only channel of one panel counts as the odd channel of another. */
gboolean ps_role_equal(PsRole a, PsRole b);

/* The role that a printed name and its description suggest, or PS_ROLE_UNSET. */
PsRole ps_role_propose(const char *name, const char *description);
