edid_sources += files(
  'ps-edid-changes.c',
  'ps-edid-patch.c',
  'ps-patch-blocks.c',
  'ps-patch-fields.c',
  'ps-patch-identity.c',
  'ps-patch-modes.c',
  'ps-patch-range.c',
  'ps-patch-slots.c',
  'ps-patch-steps.c',
  'ps-patch-variable.c',
)
