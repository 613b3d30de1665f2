/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The arithmetic that people write into timings. ps-code.h declares it. */

#include "base/forms/ps-code.h"
#include "base/ps-number.h"

#define MAX_STEPS 400
#define MAX_PENDING 64
#define NAME_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_"

/* Operands and operators that wait for what follows them. */
typedef struct {
  double values[MAX_PENDING];
  char operators[MAX_PENDING];
  guint n_values;
  guint n_operators;
  gboolean is_real; /* a fraction has been written, so a division keeps its remainder */
} Pending;

static int get_rank(char sign)
{
  if (sign == '*' || sign == '/')
    return 2;
  return sign == '+' || sign == '-' ? 1 : 0;
}

static void reduce(Pending *pending, int rank)
{
  while (pending->n_operators > 0 && pending->n_values > 1 &&
         get_rank(pending->operators[pending->n_operators - 1]) >= rank) {
    const double right = pending->values[--pending->n_values];
    double *left = &pending->values[pending->n_values - 1];

    switch (pending->operators[--pending->n_operators]) {
    case '+':
      *left += right;
      break;
    case '-':
      *left -= right;
      break;
    case '*':
      *left *= right;
      break;
    default:
      *left = pending->is_real ? *left / right : trunc(*left / right);
    }
  }
}

/* Takes C's suffixes, and Verilog's 1'b1, 12'd800 and 25_000. Returns the number's length. */
static gsize read_number(const char *text, Pending *pending)
{
  static const char letters[] = "bodh";
  static const guint bases[] = {2, 8, 10, 16};
  const gsize length = strspn(text, NAME_CHARACTERS ".'");
  g_autoptr(GString) digits = g_string_ascii_down(g_string_new_len(text, (gssize)length));
  const char *tick;
  char *end;
  double value;

  g_string_replace(digits, "_", "", 0);
  tick = strchr(digits->str, '\'');
  if (tick != NULL && tick[1] != '\0' && strchr(letters, tick[1]) != NULL) {
    value = (double)g_ascii_strtoull(tick + 2, &end, bases[strchr(letters, tick[1]) - letters]);
  } else if (strpbrk(digits->str, ".e") == NULL) {
    value = (double)g_ascii_strtoull(digits->str, &end, 0);
  } else {
    value = g_ascii_strtod(digits->str, &end);
    pending->is_real |= !g_str_has_prefix(digits->str, "0x");
  }
  pending->values[pending->n_values++] = end[strspn(end, "ulf")] == '\0' ? value : PS_UNSET;
  return length;
}

/* Puts what the name at the start of `rest` stands for in its place. */
static gboolean expand(const PsCode *source, GString *rest)
{
  static const char *const constants[][2] = {
      {"true", "1"}, {"false", "0"}, {"True", "1"}, {"False", "0"}};
  const gsize length = strspn(rest->str, NAME_CHARACTERS);
  g_autofree char *name = g_strndup(rest->str, length);
  const char *value = g_hash_table_lookup(source->symbols, name);
  g_autofree char *group = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(constants); i++) {
    if (g_str_equal(name, constants[i][0]))
      value = constants[i][1];
  }
  /* Of "mode->hdisplay", only the member's name is known. */
  if (length > 0 && g_str_has_prefix(rest->str + length, "->")) {
    g_string_erase(rest, 0, (gssize)(length + strlen("->")));
    return TRUE;
  }
  if (value == NULL)
    return FALSE;
  group = g_strconcat("(", value, ")", NULL);
  g_string_prepend(g_string_erase(rest, 0, (gssize)length), group);
  return TRUE;
}

double ps_code_evaluate(const PsCode *source, const char *expression)
{
  g_autoptr(GString) rest = g_string_new(expression);
  Pending pending = {.operators = "(", .n_operators = 1};
  gboolean wants_value = TRUE;

  g_string_append_c(rest, ')');
  for (guint step = 0; step < MAX_STEPS && pending.n_operators > 0 &&
                       MAX(pending.n_operators, pending.n_values) < MAX_PENDING - 1;
       step++) {
    const char c = *g_string_erase(rest, 0, (gssize)strspn(rest->str, " \t\n`"))->str;
    gsize length = 1;

    if (wants_value && (g_ascii_isdigit(c) || c == '\'')) {
      length = read_number(rest->str, &pending);
      wants_value = FALSE;
    } else if (wants_value && c == '(') {
      pending.operators[pending.n_operators++] = c;
    } else if (wants_value && c == '-') {
      pending.values[pending.n_values++] = -1;
      pending.operators[pending.n_operators++] = '*';
    } else if (wants_value && expand(source, rest)) {
      length = 0;
    } else if (!wants_value && get_rank(c) > 0) {
      reduce(&pending, get_rank(c));
      pending.operators[pending.n_operators++] = c;
      wants_value = TRUE;
    } else if (!wants_value && c == ')') {
      reduce(&pending, 1);
      pending.n_operators--;
    } else {
      return PS_UNSET;
    }
    g_string_erase(rest, 0, (gssize)length);
  }
  return pending.n_operators == 0 && rest->len == 0 && isfinite(pending.values[0])
             ? pending.values[0]
             : PS_UNSET;
}
