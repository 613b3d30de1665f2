exercise_lib = static_library('exercise', 'ps-exercise.c', dependencies: export_dep)
exercise_dep = declare_dependency(
  link_with: exercise_lib,
  include_directories: '.',
  dependencies: export_dep,
)

readers = ['scanner', 'decoder', 'cta', 'displayid', 'patch', 'timing', 'spec', 'pins', 'datasheet', 'pages']
foreach reader : get_option('fuzz') ? readers : []
  executable(
    'fuzz-' + reader,
    'fuzz.c',
    c_args: '-DPS_EXERCISE=ps_exercise_' + reader,
    link_args: '-fsanitize=fuzzer',
    dependencies: exercise_dep,
  )
endforeach
