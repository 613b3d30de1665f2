/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-color.h"
#include "edid/ps-edid-layout.h"
#include "edid/ps-edid-makers.h"
#include "edid/ps-edid-timing.h"

/* What went wrong in reading block 0, as opposed to what is wrong with its content. */
typedef enum {
  PS_EDID_WHOLE,
  PS_EDID_HEADER_DAMAGED, /* the rest still decodes */
  PS_EDID_CUT_SHORT,      /* what is there still decodes */
  PS_EDID_BLANK,
  PS_EDID_SHIFTED,
  PS_EDID_FOREIGN,
} PsEdidDamage;

/* Values of the EDID 1.4 input byte. */
typedef enum {
  PS_EDID_INTERFACE_UNDEFINED = 0,
  PS_EDID_INTERFACE_DISPLAYPORT = 5,
} PsEdidInterface;

typedef struct {
  guint offset; /* of the descriptor */
  PsEdidTag tag;
  char text[PS_EDID_TEXT_SIZE + 1]; /* printable ASCII; a space stands for any other byte */
} PsEdidString;

typedef struct PsBlockType PsBlockType;

/* A data block inside a CTA-861 or DisplayID extension. */
typedef struct {
  PsEdidBlockTag standard; /* whose tag it has */
  gboolean nested;         /* a CTA-861 block inside a DisplayID block, which it follows */
  guint offset;
  guint length; /* with its header, and no further than its section goes */
  guint tag;    /* an extended CTA-861 tag is 0x700 more */
  gboolean overruns;
  gboolean holds_timings; /* some of `timings` */
  gboolean decoded;       /* it is of a kind that we know, and long enough */
  const char *name;       /* not translated */
  const PsBlockType *type;
  const guint8 *payload; /* after the header, an extended tag and a known OUI */
  guint payload_offset;
  guint payload_size;
} PsEdidDataBlock;

typedef struct {
  int min_v_hz;
  int max_v_hz;
  int min_h_khz;
  int max_h_khz;
  int max_clock_mhz;
} PsEdidRange;

/* Decoded facts, read-only. After damage that leaves nothing to decode they are all zero. */
typedef struct {
  GBytes *bytes;
  const guint8 *data;
  guint size;
  guint n_blocks; /* whole ones */
  PsEdidDamage damage;
  int shift_bits; /* how late a shifted read starts; negative where it lost its start */

  char maker[4];
  guint product;
  guint32 serial;
  int week;
  int year;
  int version;
  int revision;
  int bits_per_color; /* 0 where not given */
  PsEdidInterface interface;
  int width_cm; /* both 0 where no size is given */
  int height_cm;
  double gamma; /* PS_UNSET where not given */
  gboolean has_color;
  PsGamut gamut;
  PsPoint white;
  gboolean spwg;
  int lvds_channels; /* from an SPWG layout; else 0 */

  GArray *timings;     /* PsEdidTiming, in file order */
  GArray *strings;     /* PsEdidString */
  GArray *descriptors; /* guint: where the 18-byte descriptors start that are not in `timings` */
  GArray *data_blocks; /* PsEdidDataBlock */
} PsEdid;

/* Takes any bytes; ps_edid_check() says what is wrong with them. */
PsEdid *ps_edid_decode(GBytes *bytes);
void ps_edid_free(PsEdid *edid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsEdid, ps_edid_free)

/* Whether block 0 is all there and in its place. */
gboolean ps_edid_has_base(const PsEdid *edid);

/* NULL past the last. */
const PsEdidTiming *ps_edid_get_timing(const PsEdid *edid, guint index);
const PsEdidDataBlock *ps_edid_get_data_block(const PsEdid *edid, guint index);

/* NULL where none starts at `offset`. */
const PsEdidTiming *ps_edid_get_timing_at(const PsEdid *edid, guint offset);
const PsEdidString *ps_edid_get_string_at(const PsEdid *edid, guint offset);

/* The string most likely to be the model's name, or NULL. */
const char *ps_edid_get_model(const PsEdid *edid);

/* The tag of an 18-byte descriptor; -1 for a timing. */
int ps_edid_descriptor_tag(const guint8 *descriptor);

PsEdidRange ps_edid_decode_range(const PsEdid *edid, guint offset);
