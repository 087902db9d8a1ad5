# The checks of .ci/run that follow docs/install.md as a user would, outside the checkout. They see only what is committed.

searches() {
  printf 'hay\nthe needle\nhay\n' > "$scratch/text"
  expect 2:8:needle "$@" find -nbo needle "$scratch/text"
}

pack_from_clone() {
  git -c advice.detachedHead=false clone -q "file://$PWD" "$scratch/clone"
  cd "$scratch/clone"
  dotnet pack -v quiet -p:RunAnalyzers=false -o "$scratch/feed"
  cd "$scratch"
  expect "$(printf '%s\n' "Lodestone.$version".{nupkg,snupkg} "Lodestone.Cli.$version.nupkg")" env LC_ALL=C ls feed
  unzip -q "feed/Lodestone.$version.nupkg" Lodestone.nuspec README.md lib/net10.0/Lodestone.{dll,xml} -d contents
  unzip -q "feed/Lodestone.$version.snupkg" lib/net10.0/Lodestone.pdb -d contents
  cmp contents/README.md clone/src/Lodestone/README.md
  ! grep '<dependency ' contents/Lodestone.nuspec
}

# One system of each kind, native and ReadyToRun. All six would take three times as long.
pack_systems_from_clone() {
  cd "$scratch"
  clone/pack systems linux-x64 win-x64
  local package
  for package in systems/Lodestone.Cli.*.nupkg; do unzip -Z1 "$package"; done > packed-files
  ! grep -E '\.(pdb|dbg)$' packed-files
}

# An empty package cache, so that no earlier build of the same version can stand in for this one.
as_new_user() {
  export NUGET_PACKAGES=$scratch/cache
  cd "$scratch"
}

tool_searches() {
  as_new_user
  dotnet tool install Lodestone.Cli --source "$scratch/feed" --tool-path tool
  searches tool/lode
  tool/lode --completion bash | grep -x 'complete .* lode'
  if [ "$(uname -m)" = x86_64 ]; then
    searches env DOTNET_EnableWriteXorExecute=0 qemu-x86_64 -cpu Nehalem tool/lode
  fi
}

native_tool_searches() {
  as_new_user
  dotnet tool install Lodestone.Cli --source "$scratch/systems" --tool-path native-tool
  # With nothing in the environment, neither .NET nor a compiler can be found.
  searches env -i DOTNET_ROOT=/nowhere native-tool/lode
  native-tool/lode --completion bash | grep -x 'complete .* lode'
  expect "$(tool/lode --version | sed "$(cpu_has avx512vbmi || echo s/512/256/)")" native-tool/lode --version
}

# runs_on PROCESSOR BUILD BITS. A program that an emulated one starts is not emulated, so the build is run by itself too.
runs_on() {
  local emulator=(qemu-x86_64 -cpu "$1") build
  cd "$scratch"
  "${emulator[@]}" -strace native-tool/lode --version 2> calls
  build=$(sed -n 's/.*execve("\([^"]*\)".*/\1/p' calls)
  expect "$2" basename "$(dirname "$build")"
  expect "lode $version ($3-bit vectors)" "${emulator[@]}" "$build" --version 2> /dev/null
  searches "${emulator[@]}" "$build" 2> /dev/null

  # Enough words for the block search, whose kernels use the most instructions.
  seq 100000 > numbers
  seq 1000 7 30000 > words
  expect "$(grep -cFf words numbers)" "${emulator[@]}" "$build" find -cf words numbers 2> /dev/null
}

launcher_chooses_by_features() {
  gcc -Wall -Wextra -Werror -o "$scratch/choice-test" src/launcher/choice-test.c
  "$scratch/choice-test"
}

linux_archive_searches() {
  cd "$scratch"
  tar -xzf "systems/lode-$version-linux-x64.tar.gz"
  mkdir links
  ln -s "../lode-$version-linux-x64/lode" links/lode
  searches env -i links/lode
  cp links/lode links/copy
  expect 2 bash -c 'links/copy --version 2> message; echo $?'
  grep 'a copy cannot find its builds' message
}

portable_tools_search() {
  local system
  cd "$scratch"
  for system in any linux-musl-x64; do
    unzip -p "systems/Lodestone.Cli.$version.nupkg" '*/DotnetToolSettings.xml' | grep "Id=\"Lodestone.Cli.$system\""
    unzip -q "systems/Lodestone.Cli.$system.$version.nupkg" -d "$system"
    searches dotnet "$system/tools/net10.0/$system/lode.dll"
  done

  # Any other runner would be installed as lode.cmd, and have its arguments read by cmd.exe.
  unzip -p "systems/Lodestone.Cli.win-x64.$version.nupkg" '*/DotnetToolSettings.xml' | grep 'Runner="dotnet"'
}

library_searches() {
  as_new_user
  dotnet new console -o app --no-restore
  cat > app/Program.cs << 'END'
using Lodestone;

Console.WriteLine($"{Finder.Create("needle").IndexOf("the needle")} {Finder.CreateAny(["a", "bc"]).Count("abcba")}");
Console.WriteLine(Finder.Create("ab"u8).EnumerateMatches(new MemoryStream("cab"u8.ToArray())).Single().Offset);
Console.Error.WriteLine(Finder.VectorWidth);
END
  dotnet add app package Lodestone --source "$scratch/feed"
  dotnet build app -v quiet -o app/jit
  expect $'4 3\n1' app/jit/app 2> jit-width
}

library_searches_natively() {
  as_new_user
  dotnet publish app -v quiet -o app/native -p:TreatWarningsAsErrors=true -p:PublishAot=true -p:IlcInstructionSet=native
  expect $'4 3\n1' app/native/app 2> native-width
  diff jit-width native-width
}
