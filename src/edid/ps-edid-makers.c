/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-makers.h"

#include "base/ps-text.h"

#define LEAST_STEM 4

/* Companies with several codes or names, through mergers or since the registry has their code down
 * for someone else. */
static const struct {
  const char *company;
  const char *codes;
  const char *names;
} families[] = {
    {"Innolux", "CMN CMO CMI CMV INL IDT", "innolux chimei cmo cmi cmn idtech tpo toppoly"},
    {"AU Optronics", "AUO QDS", "auo auoptronics quanta qdi unipac"},
    {"LG Display", "LGD LPL LGP GSM", "lg lgd lgdisplay lgphilips goldstar"},
    {"Samsung", "SDC SEC SAM", "samsung"},
    {"BOE", "BOE HYD", "boe hydis hyundai jingdongfang 京东方"},
    {"CEC Panda", "NCP", "panda boe"},
    {"CSOT", "CSO CSW", "csot chinastar tcl huaxing"},
    {"Chunghwa Picture Tubes", "CPT", "chunghwa cpt"},
    {"InfoVision", "IVO", "infovision ivo"},
    {"Japan Display", "JDI LCD TOS TSB HTC HIT SNY",
     "jdi japandisplay toshiba tmd hitachi koe sony"},
    {"Panasonic", "MEI MAT LCD", "panasonic matsushita ipsalpha"},
    {"Tianma", "TMA TMX TLX NEC", "tianma nlt nec"},
    {"Apple", "APP", "apple"},
    {"Lenovo", "LEN IBM", "lenovo ibm"},
};

/* Words that tell no company from another. */
static const char *const common_words[] = {
    "china",           "company",   "corp",          "corporation", "display",
    "displays",        "electric",  "electronic",    "electronics", "group",
    "industrial",      "industry",  "international", "japan",       "limited",
    "optoelectronics", "optronics", "shanghai",      "shenzhen",    "systems",
    "taiwan",          "tech",      "technologies",  "technology",  NULL};

static GHashTable *load_makers(void)
{
  const char *const *folders = g_get_system_data_dirs();
  GHashTable *makers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autofree char *text = NULL;
  g_auto(GStrv) lines = NULL;

  for (guint i = 0; folders[i] != NULL && text == NULL; i++) {
    g_autofree char *path = g_build_filename(folders[i], "hwdata", "pnp.ids", NULL);

    g_file_get_contents(path, &text, NULL, NULL);
  }
  lines = g_strsplit(text != NULL ? text : "", "\n", -1);
  for (guint i = 0; lines[i] != NULL; i++) {
    /* The registry lists a withdrawn code with a remark in place of a name. */
    if (strlen(lines[i]) > 4 && lines[i][3] == '\t' &&
        !g_str_has_prefix(lines[i] + 4, "DO NOT USE"))
      g_hash_table_insert(makers, g_strndup(lines[i], 3), g_utf8_make_valid(lines[i] + 4, -1));
  }
  return makers;
}

/* A short name counts only as a word of its own. */
static gboolean bears_name(const char *maker, const char *name)
{
  g_autofree char *folded = ps_text_fold(maker);
  g_auto(GStrv) words = g_str_tokenize_and_fold(maker, NULL, NULL);

  return strlen(name) >= LEAST_STEM ? strstr(folded, name) != NULL
                                    : g_strv_contains((const char *const *)words, name);
}

static gboolean bears_any(const char *maker, const char *names, gsize least)
{
  g_auto(GStrv) words = g_str_tokenize_and_fold(names, NULL, NULL);

  for (guint i = 0; words[i] != NULL; i++) {
    if (strlen(words[i]) >= least && !g_strv_contains(common_words, words[i]) &&
        bears_name(maker, words[i]))
      return TRUE;
  }
  return FALSE;
}

/* Small makers often use their initials without registering them. */
static gboolean abbreviates(const char *code, const char *maker)
{
  g_autofree char *folded = ps_text_fold(maker);
  g_auto(GStrv) words = g_str_tokenize_and_fold(maker, NULL, NULL);
  const char *at = folded;

  for (guint i = 0; words[i] != NULL && g_strv_contains(common_words, words[i]) &&
                    *at != g_ascii_tolower(code[0]) && g_str_has_prefix(at, words[i]);
       i++)
    at += strlen(words[i]);
  if (*at != g_ascii_tolower(code[0]))
    return FALSE;
  for (int i = 1; i < 3 && at != NULL; i++)
    at = strchr(at + 1, g_ascii_tolower(code[i]));
  return at != NULL;
}

const char *ps_edid_lookup_maker(const char *code)
{
  static GHashTable *makers;
  static gsize loaded;

  g_return_val_if_fail(code != NULL, NULL);

  if (g_once_init_enter(&loaded)) {
    makers = load_makers();
    g_once_init_leave(&loaded, 1);
  }
  return g_hash_table_lookup(makers, code);
}

const char *ps_edid_get_other_maker(const char *code, const char *maker)
{
  const char *company;

  g_return_val_if_fail(code != NULL && strlen(code) == 3, NULL);
  g_return_val_if_fail(maker != NULL, NULL);

  company = ps_edid_lookup_maker(code);
  if (abbreviates(code, maker) || (company != NULL && bears_any(maker, company, LEAST_STEM)))
    return NULL;
  for (gsize i = G_N_ELEMENTS(families); i-- > 0;) {
    if (strstr(families[i].codes, code) == NULL)
      continue;
    if (bears_any(maker, families[i].names, 1))
      return NULL;
    if (company == NULL || g_str_has_prefix(families[i].codes, code))
      company = families[i].company;
  }
  return company;
}
