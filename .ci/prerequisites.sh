# What ./run, ./test and .ci/run need of the machine. Sourced, not run.

# Runs allocate much and keep little. Where .NET cannot see the processor's cache, as in many virtual machines, it collects garbage every
# 2 MB, and the workers wait for that a sixth of the time. Only the environment can change this. The number is 128 MB in hexadecimal.
export DOTNET_GCgen0size=${DOTNET_GCgen0size:-8000000}

require_dotnet() {
  command -v dotnet >/dev/null && return
  echo "The .NET 10 SDK is needed: https://dotnet.microsoft.com/download" >&2
  exit 3
}

has_z3() {
  [[ -n ${LEASEHOLD_Z3:-} ]] && return
  case "$(uname -s)" in
    Linux) [[ $(PATH=$PATH:/sbin ldconfig -p 2>/dev/null) == *libz3.so* ]] ;;
    Darwin) [[ $(uname -m) == x86_64 || -e /opt/homebrew/lib/libz3.dylib ]] ;;
    *) true ;; # The NuGet package has the library for Windows.
  esac
}

# Installs Debian packages, named in one argument, if that needs no password.
apt_install() {
  local as_root=()
  command -v apt-get >/dev/null || return 1
  if [[ $(id -u) != 0 ]]; then
    sudo -n true 2>/dev/null || return 1
    as_root=(sudo -n)
  fi
  echo "Installing $1…" >&2
  ${as_root[@]+"${as_root[@]}"} sh -c 'apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $0' "$1" </dev/null >/dev/null
}

ensure_z3() {
  has_z3 || apt_install libz3-4 && return
  local line="sudo apt-get install libz3-4"
  command -v dnf >/dev/null && line="sudo dnf install z3-libs"
  [[ $(uname -s) == Darwin ]] && line="brew install z3"
  echo "The Z3 library is missing. Install it with: $line" >&2
  return 1
}
