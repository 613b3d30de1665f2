/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Names one thing that a datasheet prints: a field, an item of a list, or a pin. A datum of a list
 * holds until that list next changes. */

typedef enum {
  PS_DATUM_FIELD,
  PS_DATUM_ITEM,
  PS_DATUM_PIN,
} PsDatumKind;

typedef struct {
  PsDatumKind kind;
  PsFieldId field;
  PsListId list;
  guint index; /* of the item, or of the pin's connector */
  guint pin;   /* the index in its connector */
} PsDatum;

/* A GArray of all that the panel states, in the order of a spec. Pins follow their connector. What
 * tells of the spec's own source is left out. */
GArray *ps_panel_dup_data(const PsPanel *panel);

/* These three give NULL for a field. */
const PsListType *ps_datum_get_list_type(const PsDatum *datum);
GArray *ps_datum_get_items(const PsDatum *datum, const PsPanel *panel);
PsItem *ps_datum_get_item(const PsDatum *datum, const PsPanel *panel);

/* Its index in its items. */
guint ps_datum_get_position(const PsDatum *datum);

/* Which of an item's members a review shows, and which of those most likely needs correcting. */
gboolean ps_datum_offers_member(const PsDatum *datum, const PsPanel *panel, const PsField *member);
const PsField *ps_datum_get_main_member(const PsDatum *datum, const PsPanel *panel);

/* The key of its group or list, and the heading that it stands under. */
const char *ps_datum_get_part(const PsDatum *datum);
const char *ps_datum_get_heading(const PsDatum *datum);

/* "Clock" or "Pin 7", and "65 MHz" or "VDD · supply". */
char *ps_datum_dup_title(const PsDatum *datum, const PsPanel *panel);
char *ps_datum_dup_text(const PsDatum *datum, const PsPanel *panel);

/* The same for the same thing in another spec of the panel, and for no two things of one spec. */
char *ps_datum_dup_key(const PsDatum *datum, const PsPanel *panel);

/* An item with no place of its own has that of its first value, and a pin that of its connector.
 * The doubt is that of any of its values and printings. */
PsSource ps_datum_get_source(const PsDatum *datum, const PsPanel *panel);

/* Removes every doubt of the datum, but none of a connector's pins. */
void ps_datum_confirm(const PsDatum *datum, PsPanel *panel);
void ps_datum_remove(const PsDatum *datum, PsPanel *panel);

/* A group or a list. */
typedef struct {
  const char *key;
  const char *label; /* untranslated */
} PsPart;

/* The parts that a marked table can be read into. Ends with a NULL key. */
const PsPart *ps_readable_parts_get(void);

/* A note or a section, which says nothing on whether its item was read right. */
gboolean ps_member_is_remark(const PsField *member);

/* The member's value for people. Bytes are counted, and not spelled out. */
char *ps_member_dup_text(const PsItem *item, const PsField *member);

/* Appends a copy of an item of any panel to one of `panel`'s lists. */
void ps_panel_append_item(PsPanel *panel, GArray *items, const PsItem *item,
                          const PsListType *type);

/* Gives `panel` the fields and lists of `other`. */
void ps_panel_assign(PsPanel *panel, const PsPanel *other);
