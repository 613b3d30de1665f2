/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Timings in source code, where each part is assigned to a name. A form is one row of a table. */

#include <glib/gi18n.h>

#include "base/forms/ps-code.h"
#include "base/forms/ps-sketch.h"

#define MAX_OUTER 4
#define MAX_MACROS 1000
#define N_MODE_ARGUMENTS 14

typedef struct {
  const char *name;
  const char *clock_unit;
  /* A key is marked "!" where 1 means no, and "^" where a block further out may hold it. */
  const char *keys[PS_N_PARTS];
  const char *other_keys[PS_N_PARTS];
  PsCounts counts;          /* porches unless it is given */
  gboolean zero_by_default; /* a polarity that is left out is 0, as in a C structure */
} Form;

#define SIZE_KEYS(width, height) [PS_PART_WIDTH_MM] = (width), [PS_PART_HEIGHT_MM] = (height)
#define ESP_PORCHES(axis) axis "sync_front_porch", axis "sync_pulse_width", axis "sync_back_porch"

static const Form forms[] = {
    {N_("Device tree"),
     "Hz",
     {"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch", "vactive",
      "vfront-porch", "vsync-len", "vback-porch", [PS_PART_H_HIGH] = "hsync-active", "vsync-active",
      "de-active", "pixelclk-active", "interlaced", [PS_PART_DOUBLED] = "doublescan",
      SIZE_KEYS("^width-mm", "^height-mm")},
     {[PS_PART_H_ACTIVE] = "^width",
      [PS_PART_V_ACTIVE] = "^height",
      [PS_PART_DOUBLED] = "doubleclk"}},
    {"drm_display_mode",
     "kHz",
     {"clock", "hdisplay", "hsync_start", "hsync_end", "htotal", "vdisplay", "vsync_start",
      "vsync_end", "vtotal", [PS_PART_REFRESH] = "vrefresh", "width_mm", "height_mm", "^bpc"},
     {SIZE_KEYS("^width", "^height")},
     .counts = PS_COUNTS_POSITIONS},
    {"display_timing",
     "Hz",
     {"pixelclock", "hactive", "hfront_porch", "hsync_len", "hback_porch", "vactive",
      "vfront_porch", "vsync_len", "vback_porch", SIZE_KEYS("^width", "^height"), "^bpc"}},
    {"fb_videomode",
     "ps",
     {"pixclock", "xres", "right_margin", "hsync_len", "left_margin", "yres", "lower_margin",
      "vsync_len", "upper_margin", [PS_PART_REFRESH] = "refresh"}},
    {"ESP-IDF DSI",
     "MHz",
     {"^dpi_clock_freq_mhz", "h_size", ESP_PORCHES("h"), "v_size", ESP_PORCHES("v")}},
    {"ESP-IDF RGB",
     "Hz",
     {"pclk_hz", "h_res", ESP_PORCHES("h"), "v_res",
      ESP_PORCHES("v"), [PS_PART_H_HIGH] = "hsync_idle_low", "vsync_idle_low", "!de_idle_high",
      "!pclk_active_neg"},
     .zero_by_default = TRUE},
    {"STM32 LTDC",
     "Hz",
     {NULL, "AccumulatedActiveW", "TotalWidth", "HorizontalSync", "AccumulatedHBP",
      "AccumulatedActiveH", "TotalHeigh", "VerticalSync", "AccumulatedVBP"},
     .counts = PS_COUNTS_ACCUMULATED},
    {"Verilog",
     "Hz",
     {"CLOCK_HZ", "H_ACTIVE", "H_FRONT", "H_SYNC", "H_BACK", "V_ACTIVE", "V_FRONT", "V_SYNC",
      "V_BACK", [PS_PART_H_HIGH] = "H_POLARITY", "V_POLARITY",
      "DE_POLARITY", [PS_PART_INTERLACED] = "INTERLACED"},
     {"PIXEL_CLOCK_HZ", NULL, "H_FRONT_PORCH", "H_SYNC_WIDTH", "H_BACK_PORCH", NULL,
      "V_FRONT_PORCH", "V_SYNC_WIDTH", "V_BACK_PORCH", [PS_PART_H_HIGH] = "H_POL", "V_POL"}},
    {"JSON",
     "kHz",
     {"clock_khz", "hactive", "hfront", "hsync", "hback", "vactive", "vfront", "vsync", "vback",
      "hborder", "vborder", "hsync_positive",
      "vsync_positive", [PS_PART_INTERLACED] = "interlaced"},
     .counts = PS_COUNTS_PER_FIELD},
};

/* These hold words that ps_sketch_read_flags() knows. */
static const char *const flag_keys[] = {"flags",         "type",       "^bus_flags", "^bus_format",
                                        "^data-mapping", "hspolarity", "vspolarity", "depolarity",
                                        "pcpolarity",    "sync",       "vmode"};

/* The assignments of one timing. */
typedef struct {
  const Form *form;
  const PsAssignment *first;
  const char *values[PS_N_PARTS];
  const char *flags[G_N_ELEMENTS(flag_keys)];
  const PsAssignment *clash; /* gives a part a second, different value */
  guint count;               /* of the active and blanking counts */
} Group;

typedef struct {
  PsScan *scan;
  const PsCode *source;
  GHashTable *users; /* the name of a mode → the panel_desc that points at it */
  const PsBlock *block;
} Reader;

static const char *strip_marks(const char *key)
{
  return key != NULL ? key + strspn(key, "!^") : NULL;
}

static gboolean is_key(const char *key, const PsAssignment *assignment)
{
  return key != NULL && g_ascii_strcasecmp(strip_marks(key), assignment->key) == 0;
}

static const char *find_outside(const Reader *reader, const char *key)
{
  const PsBlock *block = reader->block;

  for (guint i = 0; key != NULL && *key == '^' && block != NULL && i < MAX_OUTER; i++) {
    const PsBlock *user =
        block->name != NULL ? g_hash_table_lookup(reader->users, block->name) : NULL;
    const char *value = g_hash_table_lookup(block->values, key + 1);

    if (value != NULL)
      return value;
    block = user != NULL ? user : block->outer;
  }
  return NULL;
}

/* One figure, or the least, typical and greatest in "<a b c>", "{a, b, c}" or "{.min = a, …}". */
static PsRange read_cells(const PsCode *source, const char *value)
{
  static const char *const members[] = {".min", ".typ", ".max"};
  const gboolean is_list = (*value == '<' || *value == '{') && value[1] != '\0';
  g_autofree char *inner = is_list ? g_strndup(value + 1, strlen(value) - 2) : g_strdup(value);
  g_autoptr(GPtrArray) cells = ps_code_split(inner, *value == '<' ? " \t\n" : ",");
  double figures[] = {PS_UNSET, PS_UNSET, PS_UNSET};

  for (guint i = 0; i < cells->len && cells->len <= G_N_ELEMENTS(figures); i++) {
    const char *cell = cells->pdata[i];
    guint to = cells->len == 1 ? 1 : i * 2 / (cells->len - 1);

    for (guint j = 0; j < G_N_ELEMENTS(members); j++) {
      if (g_str_has_prefix(cell, members[j]) && strchr(cell, '=') != NULL) {
        cell = strchr(cell, '=') + 1;
        to = j;
      }
    }
    figures[to] = ps_code_evaluate(source, cell);
    if (!ps_is_set(figures[to]))
      return PS_RANGE_UNSET;
  }
  return (PsRange){figures[0], figures[1], figures[2]};
}

static PsRange convert_to_khz(PsRange clock, const char *unit)
{
  if (g_str_equal(unit, "ps"))
    return PS_RANGE_TYPICAL(clock.typ > 0 ? 1e9 / clock.typ : PS_UNSET);
  if (g_str_equal(unit, "Hz"))
    return ps_range_scale(clock, 0.001);
  return ps_range_scale(clock, g_str_equal(unit, "MHz") ? 1000 : 1);
}

static void read_part(const Reader *reader, const Group *group, PsPart part, PsSketch *sketch)
{
  const Form *form = group->form;
  const char *key = form->keys[part];
  const char *value = group->values[part];
  const gboolean is_level = part >= PS_PART_H_HIGH && part <= PS_PART_SAMPLES_FALLING;
  PsRange range;

  if (value == NULL)
    value = find_outside(reader, key);
  if (value == NULL)
    value = find_outside(reader, form->other_keys[part]);
  if (value == NULL && is_level && form->zero_by_default)
    value = "0";
  if (value == NULL)
    return;
  range = read_cells(reader->source, value);
  if (!ps_range_is_set(range) && part <= PS_PART_INTERLACED)
    ps_sketch_fail(sketch, _("%s is “%.60s”, which this text does not work out to one number"),
                   strip_marks(key), value);
  if (part == PS_PART_CLOCK)
    range = convert_to_khz(range, form->clock_unit);
  else if (is_level)
    range.typ = (range.typ != 0) != (*key == '!');
  sketch->found->stated[part] = range;
}

static void read_flags(const Reader *reader, const Group *group, PsSketch *sketch)
{
  for (gsize i = 0; i < G_N_ELEMENTS(flag_keys); i++) {
    const char *value =
        group->flags[i] != NULL ? group->flags[i] : find_outside(reader, flag_keys[i]);
    const char *meaning =
        value != NULL ? g_hash_table_lookup(reader->source->symbols, value) : NULL;

    ps_sketch_read_flags(sketch, meaning != NULL ? meaning : value);
  }
  if (group->form->counts == PS_COUNTS_POSITIONS && group->flags[0] != NULL)
    ps_sketch_read_flag_bits(sketch, ps_code_evaluate(reader->source, group->flags[0]));
}

static void read_names(const Reader *reader, PsSketch *sketch)
{
  const PsBlock *block = reader->block;
  const char *native = find_outside(reader, "^native-mode");
  const char *compatible = find_outside(reader, "^compatible");
  const char *comma = compatible != NULL ? strchr(compatible, ',') : NULL;
  g_autofree char *reference = g_strconcat("<&", block->label, ">", NULL);

  /* A member's name says nothing, but that of its structure may. */
  while (block->outer != NULL && block->name != NULL && *block->name == '.')
    block = block->outer;
  sketch->found->name = g_strdup(block->label != NULL ? block->label : block->name);
  if (g_strcmp0(native, reference) == 0)
    ps_sketch_set(sketch, PS_PART_PREFERRED, 1);
  if (comma != NULL && comma[-1] != '"' && !g_str_has_prefix(compatible, "\"zephyr,") &&
      find_outside(reader, "^width-mm") != NULL)
    sketch->found->model = g_utf8_make_valid(comma + 1, (gssize)strcspn(comma + 1, "\"\n"));
}

/* Where a structure has no member for the clock, a macro before it may hold that. */
static void read_clock_macro(const Reader *reader, PsSketch *sketch)
{
  const GArray *top = ((const PsBlock *)reader->source->blocks->pdata[0])->assignments;

  for (guint i = 0; i < top->len && i < MAX_MACROS; i++) {
    const PsAssignment *each = &g_array_index(top, PsAssignment, i);

    if (each->offset < sketch->offset && g_str_has_suffix(each->key, "pixel_clock_hz"))
      ps_sketch_set(sketch, PS_PART_CLOCK, ps_code_evaluate(reader->source, each->value) / 1000);
  }
}

static void add_group(const Reader *reader, const Group *group)
{
  PsSketch *sketch =
      ps_scan_add(reader->scan, group->form->name, group->first->offset, group->form->counts);

  sketch->clock_unit =
      g_str_has_suffix(group->form->clock_unit, "Hz") ? group->form->clock_unit : NULL;
  sketch->keys = group->form->keys;
  if (group->clash != NULL)
    ps_sketch_fail(sketch, _("%s is given twice, with different values. Keep one"),
                   group->clash->key);
  for (guint part = 0; part < PS_N_PARTS; part++)
    read_part(reader, group, part, sketch);
  if (group->form->keys[PS_PART_CLOCK] == NULL)
    read_clock_macro(reader, sketch);
  read_flags(reader, group, sketch);
  read_names(reader, sketch);
}

static gboolean is_timing(const Group *group)
{
  return group->count >= 4;
}

/* Where no braces part two timings, the second starts as the first did. */
static GArray *dup_groups(const Form *form, const PsBlock *block)
{
  GArray *groups = g_array_new(FALSE, FALSE, sizeof(Group));
  Group group = {form};

  for (guint i = 0; i < block->assignments->len; i++) {
    const PsAssignment *each = &g_array_index(block->assignments, PsAssignment, i);

    if (is_timing(&group) && g_str_equal(each->key, group.first->key)) {
      g_array_append_val(groups, group);
      group = (Group){form};
    }
    for (gsize j = 0; j < G_N_ELEMENTS(flag_keys); j++) {
      if (is_key(flag_keys[j], each))
        group.flags[j] = each->value;
    }
    for (guint part = 0; part < PS_N_PARTS; part++) {
      const char *other = form->other_keys[part];

      if (!is_key(form->keys[part], each) && (!is_key(other, each) || *other == '^'))
        continue;
      if (group.values[part] == NULL)
        group.count += part >= PS_PART_H_ACTIVE && part <= PS_PART_V_BACK;
      else if (!g_str_equal(group.values[part], each->value))
        group.clash = each;
      group.first = group.first != NULL ? group.first : each;
      group.values[part] = each->value;
    }
  }
  if (is_timing(&group))
    g_array_append_val(groups, group);
  return groups;
}

/* Forms share keys, so a block is of the form that knows most of them. */
static void read_block(const Reader *reader)
{
  g_autoptr(GArray) best = NULL;

  for (gsize i = 0; reader->block->assignments->len >= 4 && i < G_N_ELEMENTS(forms); i++) {
    g_autoptr(GArray) groups = dup_groups(&forms[i], reader->block);

    if (groups->len > 0 && (best == NULL || g_array_index(groups, Group, 0).count >
                                                g_array_index(best, Group, 0).count)) {
      g_clear_pointer(&best, g_array_unref);
      best = g_steal_pointer(&groups);
    }
  }
  for (guint i = 0; best != NULL && i < best->len; i++)
    add_group(reader, &g_array_index(best, Group, i));
}

/* DRM_MODE(name, type, clock, four positions, skew, four positions, scan, flags), and
 * DRM_SIMPLE_MODE and DRM_MODE_INIT, which hold a size and no blanking. */
static void read_macro(PsScan *scan, const PsCode *source, const GMatchInfo *match)
{
  static const guint places[] = {2, 3, 4, 5, 6, 8, 9, 10, 11};
  g_autofree char *text = g_match_info_fetch_named(match, "arguments");
  g_autofree char *macro = g_match_info_fetch_named(match, "macro");
  g_autoptr(GPtrArray) arguments = ps_code_split(text, ",");
  PsSketch *sketch = ps_scan_add_match(scan, "drm_display_mode", match, PS_COUNTS_POSITIONS);

  if (!g_str_equal(macro, "DRM_MODE"))
    ps_sketch_fail(sketch, _("%s gives only the picture’s size, and no porches, syncs or clock"),
                   macro);
  else if (arguments->len != N_MODE_ARGUMENTS)
    ps_sketch_fail(sketch, _("DRM_MODE takes 14 arguments. Found %u"), arguments->len);
  if (sketch->fault != NULL)
    return;
  sketch->clock_unit = "kHz";
  for (guint part = 0; part < G_N_ELEMENTS(places); part++) {
    const char *argument = arguments->pdata[places[part]];

    ps_sketch_set(sketch, part, ps_code_evaluate(source, argument));
    if (!ps_is_set(ps_sketch_get(sketch, part)))
      ps_sketch_fail(sketch, _("%s is “%.60s”, which this text does not work out to one number"),
                     _("an argument"), argument);
  }
  ps_sketch_read_flags(sketch, text);
  ps_sketch_read_flag_bits(sketch,
                           ps_code_evaluate(source, arguments->pdata[N_MODE_ARGUMENTS - 1]));
}

static void read_macros(PsScan *scan, const PsCode *source)
{
  g_autoptr(GRegex) regex =
      g_regex_new("(?<!define )\\b(?<macro>DRM_MODE|DRM_SIMPLE_MODE|DRM_MODE_INIT)\\s*+\\("
                  "(?<arguments>\\s*+(?:\"(?<name>[^\"\\n]*+)\")?(?:[^();]++|\\([^();]*+\\))*+)\\)",
                  G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  for (g_regex_match(regex, scan->text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL))
    read_macro(scan, source, match);
}

void ps_read_source_code(PsScan *scan)
{
  g_autoptr(PsCode) source = ps_code_new(scan->text);
  g_autoptr(GHashTable) users = g_hash_table_new(g_str_hash, g_str_equal);
  Reader reader = {scan, source, users};
  const guint before = scan->sketches->len;

  for (guint i = 0; i < source->blocks->len; i++) {
    PsBlock *block = source->blocks->pdata[i];
    char *used = g_hash_table_lookup(block->values, "modes");

    used = used != NULL ? used : g_hash_table_lookup(block->values, "timings");
    if (used != NULL)
      g_hash_table_insert(users, used + strspn(used, "&"), block);
  }
  for (guint i = 0; i < source->blocks->len; i++) {
    reader.block = source->blocks->pdata[i];
    read_block(&reader);
  }
  read_macros(scan, source);
  for (guint i = before; source->is_cut && i < scan->sketches->len; i++)
    ps_sketch_fail(scan->sketches->pdata[i],
                   _("the source is too long to read. Give only the part with the timing"));
}
