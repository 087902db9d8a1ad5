# The checks of .ci/run that run Windows builds under Wine.

windows_build=$PWD/artifacts/windows

# All the tests would take too long. Those left out do the same on every system.
command_tests_for_wine=(-namespace- '*.Manual' -namespace- '*.Layout' -namespace- '*.Explain' -class- '*.LocateDifferentialTests')
library_tests_for_wine=(-class '*.ParallelFileSearchTests' -class '*.StreamSearchTests' -class '*.EdgeTests' -class '*.FinderApiTests'
  -class '*.UnicodeCaseTests' -class '*.WidthTests' -class '*.KmerCounterTests')

# Exports only within the check that calls it.
start_wine() {
  export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES=mshtml= LC_ALL=C.UTF-8
  # With W^X, the runtime crashes under Wine 8 as it frees generated code, which the test runner has it do.
  export DOTNET_EnableWriteXorExecute=0
  # No outside tool is there for Windows.
  unset LODE_REQUIRE_TOOLS LODE_BINARY DISPLAY
  # The server and its services start apart from any pipe, which they would hold open.
  if [ ! -d "$WINEPREFIX" ]; then
    mkdir "$WINEPREFIX"
    wineserver -p < /dev/null &> /dev/null
    wineboot --init < /dev/null &> /dev/null
  fi
}

stop_wine() {
  [ ! -d "$scratch/wine" ] || WINEPREFIX=$scratch/wine wineserver -k
}

windows_archive_searches() {
  start_wine
  cd "$scratch"
  unzip -q "systems/lode-$version-win-x64.zip"
  searches wine "lode-$version-win-x64/lode.exe"
}

build_for_windows() {
  local project
  for project in tests/Lodestone.Cli.Tests tests/Lodestone.Tests; do
    dotnet build "$project" -c Release -v quiet -r win-x64 --self-contained -p:PublishAot=false -p:RunAnalyzers=false \
      --artifacts-path "$windows_build"
  done
}

# tests_under_wine PROJECT FILTER...
tests_under_wine() {
  start_wine
  timeout --foreground 900 wine "$windows_build/bin/$1/release_win-x64/$1.exe" "${plainly[@]}" "${@:2}" < /dev/null
}

# A Windows program under Wine can make neither a link nor a console, but it sees those that Linux makes.
windows_links_and_console() {
  local lode=$windows_build/bin/Lodestone.Cli.Tests/release_win-x64/lode.exe
  start_wine
  mkdir -p "$scratch/tree/sub"
  cd "$scratch/tree"
  echo 'café 針' > sub/text
  ln -s .. sub/loop
  expect 'sub\text' wine "$lode" find -rl café 2> ../messages
  expect '' cat ../messages
  expect 'sub\text' wine "$lode" find -Rl café 2> ../messages
  expect 'lode: sub\loop: warning: recursive directory loop' cat ../messages

  # Only what is shown counts: script can miss the end of a program that was stopped for a while.
  timeout --foreground -s KILL 120 script -qc "wine '$lode' find --color=never caf sub/text" /dev/null < /dev/null > ../screen || true
  grep -a 'café.*針' ../screen
}
