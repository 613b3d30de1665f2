/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ps-edid-identity.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/ps-edid-encode.h"

/* The Linux Foundation's code, which no panel maker uses and for which no driver has a quirk. */
#define STAND_IN_MAKER "LNX"
#define STAND_IN_PRODUCT 0
#define STAND_IN_NAME "Panel"

static char *dup_typed(const char *text)
{
  g_autofree char *trimmed = g_strstrip(g_utf8_make_valid(text != NULL ? text : "", -1));

  return *trimmed != '\0' ? g_steal_pointer(&trimmed) : NULL;
}

static void refuse(GPtrArray *findings, PsFieldId id, gboolean typed, const GError *error)
{
  const char *path = ps_fields[id].path;

  ps_finding_point_at(
      typed
          ? ps_findings_add(findings, PS_SEVERITY_ERROR, PS_IDENTITY_INVALID, "%s.", error->message)
          : ps_findings_add(findings, PS_SEVERITY_ERROR, "edid-value-does-not-fit",
                            _("%s. Set “%s” in the spec."), error->message, path),
      path);
}

/* These two return whether anyone stated the code. */
static gboolean choose_maker(const PsPanel *panel, const PsEdid *factory, const char *text,
                             PsEdidIdentity *identity, GPtrArray *findings)
{
  g_autofree char *typed = dup_typed(text);
  g_autofree char *capitals = NULL;
  g_autoptr(GError) error = NULL;
  const char *maker = typed != NULL ? typed : ps_panel_get(panel, PS_FIELD_EDID_MAKER)->text;
  guint8 bytes[2];

  if (maker == NULL && factory != NULL && ps_edid_encode_maker(bytes, factory->maker, NULL))
    maker = factory->maker;
  if (maker == NULL)
    return FALSE;
  capitals = g_ascii_strup(maker, -1);
  if (ps_edid_encode_maker(bytes, capitals, &error))
    g_strlcpy(identity->maker, capitals, sizeof identity->maker);
  else
    refuse(findings, PS_FIELD_EDID_MAKER, typed != NULL, error);
  return TRUE;
}

static gboolean choose_product(const PsPanel *panel, const PsEdid *factory, const char *text,
                               PsEdidIdentity *identity, GPtrArray *findings)
{
  g_autofree char *typed = dup_typed(text);
  g_autoptr(GError) error = NULL;
  const double stated = ps_or(ps_panel_get_nominal(panel, PS_FIELD_EDID_PRODUCT),
                              factory != NULL ? factory->product : PS_UNSET);
  guint64 product = (guint64)ps_or(stated, STAND_IN_PRODUCT);

  if (typed != NULL && !ps_edid_parse_count(typed, 0, G_MAXUINT16, &product, &error)) {
    g_prefix_error(&error, "%s: ", _("Product code"));
    refuse(findings, PS_FIELD_EDID_PRODUCT, TRUE, error);
  }
  identity->product = (guint)product;
  return typed != NULL || ps_is_set(stated);
}

/* The start of the model in plain ASCII, since a part number's end names only a variant. */
static void shorten(const char *model, char *name)
{
  g_autofree char *line = ps_text_dup_line(model);
  g_autofree char *ascii = g_str_to_ascii(line, "C");
  g_auto(GStrv) words = g_strsplit_set(ascii, " ?", -1);
  g_autoptr(GString) joined = g_string_new(NULL);

  for (guint i = 0; words[i] != NULL; i++)
    ps_text_join(joined, " ", words[i]);
  if (joined->len > PS_EDID_TEXT_SIZE) {
    g_string_truncate(joined, PS_EDID_TEXT_SIZE);
    while (joined->len > 0 && !g_ascii_isalnum(joined->str[joined->len - 1]))
      g_string_truncate(joined, joined->len - 1);
  }
  g_strlcpy(name, joined->len > 0 ? joined->str : STAND_IN_NAME, PS_EDID_TEXT_SIZE + 1);
}

/* A name that someone chose for the EDID is never changed, only a model that stands in for one. */
static void choose_name(const PsPanel *panel, const char *text, PsEdidIdentity *identity,
                        GPtrArray *findings)
{
  g_autofree char *typed = dup_typed(text);
  g_autofree char *stated = dup_typed(ps_panel_get(panel, PS_FIELD_EDID_NAME)->text);
  g_autoptr(GError) error = NULL;
  const char *name = typed != NULL ? typed : stated;
  const char *model = ps_panel_get_model(panel);
  guint8 descriptor[PS_EDID_DESCRIPTOR_SIZE];

  shorten(model, identity->name);
  if (name != NULL && ps_edid_encode_text(descriptor, name, &error))
    g_strlcpy(identity->name, name, sizeof identity->name);
  else if (name != NULL)
    refuse(findings, PS_FIELD_EDID_NAME, typed != NULL, error);
  else if (!g_str_equal(identity->name, model))
    ps_finding_point_at(
        ps_findings_add(
            findings, PS_SEVERITY_NOTE, "edid-name-shortened",
            _("The name is shortened to “%s”: an EDID holds 13 ASCII characters. Set another name if that is not telling."),
            identity->name),
        ps_fields[PS_FIELD_EDID_NAME].path);
}

static void note_stand_in(gboolean has_maker, gboolean has_product, GPtrArray *findings)
{
  g_autofree char *what = NULL;

  if (!has_maker && !has_product)
    what = g_strdup_printf(
        _("The identity is a stand-in: the spec has no codes, so the EDID gets maker %s and product %d."),
        STAND_IN_MAKER, STAND_IN_PRODUCT);
  else if (!has_maker)
    what = g_strdup_printf(_("The maker code %s is a stand-in, since the spec has none."),
                           STAND_IN_MAKER);
  else
    what = g_strdup_printf(_("The product code %d is a stand-in, since the spec has none."),
                           STAND_IN_PRODUCT);
  ps_finding_point_at(ps_findings_add(findings, PS_SEVERITY_NOTE, "edid-identity-not-stated",
                                      "%s %s", what,
                                      _("Set the real codes if firmware checks them.")),
                      ps_fields[has_maker ? PS_FIELD_EDID_PRODUCT : PS_FIELD_EDID_MAKER].path);
}

gboolean ps_edid_identity_choose(const PsPanel *panel, const PsIdentityTexts *typed,
                                 PsEdidIdentity *identity, GPtrArray *findings)
{
  g_autoptr(PsEdid) factory = NULL;
  gboolean has_maker;
  gboolean has_product;
  guint errors;

  g_return_val_if_fail(panel != NULL && typed != NULL, FALSE);
  g_return_val_if_fail(identity != NULL && findings != NULL, FALSE);

  errors = ps_findings_count(findings, PS_SEVERITY_ERROR);
  factory = ps_panel_dup_factory_edid(panel, 0);
  if (factory != NULL && factory->maker[0] == '\0')
    g_clear_pointer(&factory, ps_edid_free);
  *identity = (PsEdidIdentity){.maker = STAND_IN_MAKER};
  has_maker = choose_maker(panel, factory, typed->maker, identity, findings);
  has_product = choose_product(panel, factory, typed->product, identity, findings);
  if (!has_maker || !has_product)
    note_stand_in(has_maker, has_product, findings);
  choose_name(panel, typed->name, identity, findings);
  return ps_findings_count(findings, PS_SEVERITY_ERROR) == errors;
}
