analysis_sources += files(
  'ps-review-arithmetic.c',
  'ps-review-edid.c',
  'ps-review-environment.c',
  'ps-review-link.c',
  'ps-review-pins.c',
  'ps-review-printings.c',
  'ps-review-sequence.c',
  'ps-review-timing.c',
  'ps-review-values.c',
  'ps-review.c',
)
