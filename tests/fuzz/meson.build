exercise_lib = static_library('exercise', 'ps-exercise.c', dependencies: export_dep)
exercise_dep = declare_dependency(
  link_with: exercise_lib,
  include_directories: '.',
  dependencies: export_dep,
)

foreach reader : get_option('fuzz') ? ['scanner', 'decoder', 'spec', 'pins', 'datasheet', 'pages'] : []
  executable(
    'fuzz-' + reader,
    'fuzz.c',
    c_args: '-DPS_EXERCISE=ps_exercise_' + reader,
    link_args: '-fsanitize=fuzzer',
    dependencies: exercise_dep,
  )
endforeach
