/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-range.h"
#include "spec/ps-field.h"

/* In points from the top left corner of a page as it is shown. All zero for no box. */
typedef struct {
  double left;
  double top;
  double right;
  double bottom;
} PsPageBox;

/* Where a datasheet prints something, and how sure the reading is. */
typedef struct {
  int page; /* of the PDF, from 1; 0 where not known */
  PsPageBox box;
  const char *doubt; /* why the reading may be wrong; NULL for a sure one */
} PsSource;

#define PS_SPEC_MAX_PAGE 100000

gboolean ps_source_has_box(const PsSource *source);

/* "section 5.1", else "page 7", else NULL. Either argument may be NULL. */
char *ps_source_dup_place(const PsSource *source, const char *section);

/* What a datasheet says about one field. Inside a panel, the panel owns it and its strings. */
typedef struct PsValue PsValue;
struct PsValue {
  PsRange range;    /* a quantity; a count is its typical figure */
  const char *text; /* text, an event or hex */
  int choice;
  gboolean assumed; /* rather than printed */
  const char *condition;
  const char *section;
  const char *note;
  PsSource source;
  const char *unknown; /* members that this version does not know, as JSON */
  PsValue *also;       /* the next value that the datasheet prints for the same thing */
};

#define PS_VALUE_UNSET ((PsValue){.range = {PS_UNSET, PS_UNSET, PS_UNSET}})

gboolean ps_value_is_stated(const PsValue *value);

/* Not stated, and with no remark either, so that there is nothing to store. */
gboolean ps_value_is_empty(const PsValue *value);

/* Whether two values say the same, whatever their sections and remarks. */
gboolean ps_value_equal(const PsValue *a, const PsValue *b);

/* Whether a number is plausible for the field. The error does not name the field. */
gboolean ps_field_check_number(const PsField *field, double number, GError **error);

/* Sets the text, choice or typical figure of `value`; empty text unsets it. Keeps `text` itself. */
gboolean ps_value_parse(PsValue *value, const PsField *field, const char *text, GError **error);

/* "3 / 3.3 / 3.6 V", "LVDS" or "not stated". */
char *ps_value_format(const PsValue *value, const PsField *field);

/* The same, followed by " (section 5.1)" or " (page 7)" where the place is known. */
char *ps_value_quote(const PsValue *value, const PsField *field);

/* `text`, which stands for the value or a figure of it, followed by the same. */
char *ps_value_cite(const PsValue *value, const char *text);
