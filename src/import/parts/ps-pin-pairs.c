/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Makers spell a link's pairs in too many ways to list. Two pins whose names differ only in their
 * sign are a pair, and what is left of the name gives its lane and channel. */

#include <glib/gi18n.h>

#include "import/parts/ps-pin-lists.h"
#include "import/ps-vocabulary.h"

#define NO_LANE (-1)

typedef struct {
  PsPin *pin;
  char *stem;
  int sign;
  int lane;
  int channel; /* as its name or description says; else 0 */
} Half;

static void clear_half(gpointer data)
{
  g_free(((Half *)data)->stem);
}

static char *dup_bare_name(const char *name)
{
  GString *out = g_string_new(NULL);

  for (const char *at = name ? name : ""; *at != '\0'; at++) {
    /* A dash between two words only joins them. */
    const gboolean joins = *at == '-' && at > name && g_ascii_isalnum(at[1]);

    if (g_ascii_isalnum(*at) || *at == '+' || (*at == '-' && !joins))
      g_string_append_c(out, g_ascii_toupper(*at));
  }
  return g_string_free(out, FALSE);
}

static gboolean has_name(const GPtrArray *names, const char *name)
{
  return g_ptr_array_find_with_equal_func((GPtrArray *)names, name, g_str_equal, NULL);
}

/* Takes the sign out of a name, if another pin has the same name with the opposite one. */
static int take_sign(char *name, const GPtrArray *names)
{
  static const char signs[][2] = {{'+', '-'}, {'P', 'N'}, {'P', 'M'}};
  g_autofree char *positive = g_strconcat(name, "+", NULL);
  g_autofree char *bare = g_strndup(name, strcspn(name, "+"));

  for (gsize at = strlen(name); at-- > 0;) {
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(signs); i++) {
      g_autofree char *other = name[at] == signs[i / 2][i % 2] ? g_strdup(name) : NULL;

      if (other == NULL)
        continue;
      other[at] = signs[i / 2][1 - i % 2];
      if (has_name(names, other)) {
        memmove(name + at, name + at + 1, strlen(name + at));
        return i % 2 == 0 ? 1 : -1;
      }
    }
  }
  /* A minus is easily lost. */
  if (g_str_has_suffix(name, "+") && has_name(names, bare)) {
    name[strlen(name) - 1] = '\0';
    return 1;
  }
  return has_name(names, positive) ? -1 : 0;
}

/* How a connector's names count the lanes. */
typedef enum {
  BY_DIGIT,
  BY_LETTER, /* from A */
  THROUGH,   /* 0 to 3, and 4 to 7 for the second channel */
} Counting;

static int read_lane(const Half *half, Counting counting)
{
  g_auto(GStrv) letter = ps_vocabulary_dup_match("pin-pair.lane-letter", half->stem);
  const double digit = ps_part_find_number("pin-pair.lane-digit", half->stem);

  if (counting == BY_LETTER && letter != NULL)
    return letter[1][0] - 'A';
  if (ps_vocabulary_matches("pin-pair.clock", half->stem))
    return PS_LANE_CLOCK;
  if (ps_is_set(digit) && counting == THROUGH)
    return (int)digit % 4;
  if (ps_is_set(digit))
    return digit < PS_LANE_CLOCK ? (int)digit : NO_LANE;
  /* A letter O that stands for a nought. */
  return ps_vocabulary_matches("pin-pair.lane-o", half->stem) ? 0 : NO_LANE;
}

static int read_channel(const Half *half, Counting counting)
{
  const gboolean odd = ps_vocabulary_matches("pin-pair.says-odd", half->pin->note);
  const gboolean even = ps_vocabulary_matches("pin-pair.says-even", half->pin->note);

  if (odd != even)
    return odd ? 1 : 2;
  if (counting == THROUGH && half->lane != PS_LANE_CLOCK)
    return ps_part_find_number("pin-pair.lane-digit", half->stem) >= 4 ? 2 : 1;
  if (ps_vocabulary_matches(counting == BY_LETTER ? "pin-pair.second" : "pin-pair.even",
                            half->stem))
    return 2;
  return 0;
}

static GArray *find_halves(GArray *pins)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  GArray *halves = g_array_new(FALSE, FALSE, sizeof(Half));
  gboolean has_a = FALSE;
  guint digits = 0;
  Counting counting = BY_DIGIT;

  g_array_set_clear_func(halves, clear_half);
  for (guint i = 0; i < pins->len; i++)
    g_ptr_array_add(names, dup_bare_name(g_array_index(pins, PsPin, i).name));
  for (guint i = 0; i < pins->len; i++) {
    Half half = {&g_array_index(pins, PsPin, i), g_strdup(names->pdata[i]), 0, NO_LANE, 0};

    if (half.pin->role == PS_ROLE_UNSET || ps_role_get_info(half.pin->role)->sign != 0)
      half.sign = take_sign(half.stem, names);
    if (half.sign == 0 || ps_vocabulary_matches("pin-pair.never", half.stem) ||
        ps_vocabulary_matches("pin-pair.says-never", half.pin->note)) {
      clear_half(&half);
      continue;
    }
    has_a |= ps_vocabulary_matches("pin-pair.lane-a", half.stem);
    digits |= 1U << (guint)ps_or(ps_part_find_number("pin-pair.lane-digit", half.stem), 10);
    g_array_append_val(halves, half);
  }
  if (has_a && (digits & 1U) == 0)
    counting = BY_LETTER;
  else if ((digits & 1U) != 0 && (digits & 1U << 6) != 0)
    counting = THROUGH;
  for (guint i = 0; i < halves->len; i++) {
    Half *half = &g_array_index(halves, Half, i);

    half->lane = read_lane(half, counting);
    half->channel = read_channel(half, counting);
  }
  return halves;
}

/* The pins know better than the text, whose headings may be left over from another panel. */
static PsInterface choose_link(const GArray *halves, PsInterface named)
{
  static const struct {
    const char *name;
    PsInterface link;
  } words[] = {{"pin-link.edp", PS_INTERFACE_EDP},
               {"pin-link.dsi", PS_INTERFACE_DSI},
               {"pin-link.lvds", PS_INTERFACE_LVDS}};
  PsInterface proposed = PS_INTERFACE_UNSET;

  for (gsize j = 0; j < G_N_ELEMENTS(words); j++) {
    for (guint i = 0; i < halves->len; i++) {
      const PsPin *pin = g_array_index(halves, Half, i).pin;

      if (ps_vocabulary_matches(words[j].name, pin->name) ||
          ps_vocabulary_matches(words[j].name, pin->note))
        return words[j].link;
      proposed = MAX(proposed, ps_role_get_info(pin->role)->interface);
      if (proposed == PS_INTERFACE_UNSET && ps_vocabulary_matches("pin-link.receiver", pin->name))
        proposed = PS_INTERFACE_LVDS;
    }
  }
  return named != PS_INTERFACE_UNSET && named <= PS_INTERFACE_DSI ? named : proposed;
}

static guint count_like(const GArray *halves, const Half *half, guint end, int channel)
{
  guint count = 0;

  for (guint i = 0; i < end; i++) {
    const Half *other = &g_array_index(halves, Half, i);

    count += other->lane == half->lane && other->sign == half->sign &&
             (channel < 0 || other->channel == channel);
  }
  return count;
}

void ps_pins_read_pairs(GArray *pins, PsInterface link)
{
  g_autoptr(GArray) halves = find_halves(pins);
  const char *doubt = NULL;
  guint channels = 0;
  int first_lane = PS_LANE_CLOCK;

  link = choose_link(halves, link);
  /* With nothing else to go by, signs are the habit of LVDS, and letters that of DSI. */
  if (link == PS_INTERFACE_UNSET && halves->len >= 4) {
    link = strpbrk(g_array_index(halves, Half, 0).pin->name, "+-") ? PS_INTERFACE_LVDS
                                                                   : PS_INTERFACE_DSI;
    doubt = _("The datasheet does not say which kind of link this pair belongs to.");
  }
  for (guint i = 0; i < halves->len; i++) {
    const Half *half = &g_array_index(halves, Half, i);

    if (half->lane != NO_LANE) {
      channels = MAX(channels, count_like(halves, half, halves->len, -1));
      first_lane = MIN(first_lane, half->lane);
    }
  }
  for (guint i = 0; link != PS_INTERFACE_UNSET && i < halves->len; i++) {
    const Half *half = &g_array_index(halves, Half, i);
    const gboolean is_told = count_like(halves, half, halves->len, 2) == 1 ||
                             count_like(halves, half, halves->len, -1) == 1;
    const gboolean is_second = is_told ? half->channel == 2 : count_like(halves, half, i, -1) > 0;
    const int first_channel = channels > 1 && link == PS_INTERFACE_LVDS;
    const int shift = first_lane == 1 && half->lane != PS_LANE_CLOCK;

    /* A third and a fourth channel have no roles. */
    if (half->lane == NO_LANE || (channels > 2 && count_like(halves, half, i, -1) > 1))
      continue;
    half->pin->role = ps_role_find(link, channels > 1 && is_second ? 2 : first_channel,
                                   half->lane - shift, half->sign);
    if (doubt != NULL)
      half->pin->item.source.doubt = doubt;
    else if (shift > 0)
      half->pin->item.source.doubt = _("The datasheet counts the lanes from 1, and a spec from 0.");
    else if (channels > 1 && !is_told && link == PS_INTERFACE_LVDS)
      half->pin->item.source.doubt = _("The channel is taken from the order of the pins.");
  }
}
