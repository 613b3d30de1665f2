/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What the helper program and its client say to each other, over a socket on the helper's standard
 * input. Each request gets one reply, which `length` bytes follow. Places are in points from the
 * top left corner of the page as it is shown. */

#define PS_PDF_LIMIT_MIB 100
#define PS_PDF_LIMIT_PAGES 300
#define PS_PDF_LIMIT_MEMORY_MIB 2048
#define PS_PDF_LIMIT_SECONDS 20     /* for one request */
#define PS_PDF_LIMIT_RULE_SECONDS 2 /* of the processor, for the rules of one page */
#define PS_PDF_LIMIT_GLYPHS 40000   /* of one page */
#define PS_PDF_LIMIT_RULES 6000
#define PS_PDF_LIMIT_PIXELS (32 << 20)

typedef enum {
  PS_PDF_OPEN,   /* `length` bytes of the file follow; the reply is a PsPdfSize for each page */
  PS_PDF_GLYPHS, /* the reply is PsPdfGlyph, in reading order */
  PS_PDF_RULES,  /* the reply is PsPdfRule */
  PS_PDF_IMAGE,  /* the reply is `width` by `height` pixels in Cairo's RGB24 */
} PsPdfVerb;

typedef enum {
  PS_PDF_DONE,
  PS_PDF_LOCKED,
  PS_PDF_DAMAGED,
  PS_PDF_TOO_MANY_PAGES,
} PsPdfStatus;

typedef struct {
  guint32 verb;
  guint32 page; /* from 1 */
  guint32 width;
  guint32 height;
  guint32 length;
} PsPdfRequest;

typedef struct {
  guint32 status;
  guint32 length;
} PsPdfReply;

typedef struct {
  float width;
  float height;
} PsPdfSize;

/* Words are parted by a space and lines by a line feed, whose boxes mean little. */
typedef struct {
  gunichar character;
  float left;
  float top;
  float right;
  float bottom;
  float size;
  guint16 angle;    /* of its word, in degrees against the clock: 0, 90, 180 or 270 */
  guint8 lightness; /* of its ink: 0 is black and 255 white */
  guint8 bold;
} PsPdfGlyph;

typedef struct {
  guint32 upright;
  float at;   /* x of an upright rule, y of a level one */
  float from; /* along it */
  float to;
} PsPdfRule;
