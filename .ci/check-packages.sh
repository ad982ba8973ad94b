#!/usr/bin/env bash
# Packs the libraries and the tool, and uses both from outside the checkout as the manual says.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
packages="$outside/packages"
shared_cache=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')

dotnet pack "$root/Verification.sln" --configuration Release --output "$packages" --nologo --verbosity quiet
cd "$outside"
ls -lh "$packages"

dotnet tool install leasehold --tool-path tool --source "$packages"
tool/leasehold verify --only table-1/cfle-offline --cases 30 --json > claims.json
grep -q '"certified": [1-9]' claims.json

# The installed tool brings the Python module along, and pip installs the same one from a git URL.
tool/leasehold solve "$root/examples/instances/depots.json" --online --exec "python3 $root/examples/python/meyerson.py" >/dev/null
git init --quiet repository
cp -r "$root/python" repository
git -C repository add python
git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message "The module"
/usr/bin/python3 -m pip install --quiet --no-index --no-build-isolation --root-user-action ignore --target site \
  "git+file://$outside/repository#subdirectory=python"
cmp site/leasehold/__init__.py "$root/python/leasehold/__init__.py"
test -f site/leasehold/py.typed

# The tool bundles its libraries, so each must be for this platform and named in the notices.
fail() { echo "The tool package $*." >&2; exit 1; }
installed=$(echo tool/.store/leasehold/*/leasehold/*)
notices="$installed/THIRD-PARTY-NOTICES.md"
platform=$(dotnet msbuild "$root/Cli/Leasehold.Cli.csproj" -getProperty:NETCoreSdkPortableRuntimeIdentifier)
[[ -s $notices ]] || fail "lacks THIRD-PARTY-NOTICES.md"
find "$installed/tools" -name '*.dll' -o -name '*.so' -o -name '*.so.*' -o -name '*.dylib' | while read -r file; do
  name=${file##*/}
  # Only a managed assembly has the metadata signature BSJB.
  if [[ $name == *.dll ]] && grep -qa BSJB "$file"; then
    family=${name%.dll}
  else
    [[ $file == */runtimes/"$platform"/native/* || ($platform == win-* && $file == */any/libz3.dll) ]] || fail "holds ${file#*/any/}, which is not for $platform"
    family=${name%%[._]*}
  fi
  [[ $family == [Ll]easehold* ]] || grep -qF "\`$family\`" "$notices" || fail "bundles $name, but its notices do not name $family"
done

# A private package folder keeps this build's 0.2.0 out of the machine's cache.
dotnet new xunit --name MyTests --no-restore
cd MyTests
rm UnitTest1.cs
cp "$root"/examples/xunit/*.cs .
dotnet add package Leasehold.Laws --version 0.2.0 --no-restore
dotnet add package FsCheck.Xunit --version 3.6.0 --no-restore
dotnet test --nologo -p:RestoreAdditionalProjectSources="$packages" -p:RestorePackagesPath="$outside/cache" -p:RestoreFallbackFolders="$shared_cache" | tee test.log
grep -q 'Passed: *11' test.log
grep -q 'id="Leasehold.Adversaries" version="\[0.2.0\]"' "$outside"/cache/leasehold.laws/*/*.nuspec
grep -q 'id="Leasehold.Algorithms" version="\[0.2.0\]"' "$outside"/cache/leasehold.adversaries/*/*.nuspec
