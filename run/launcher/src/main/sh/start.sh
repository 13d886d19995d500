# How the product is started, from a checkout and from the archive alike.
# The script that sources this sets root, lib (where launcher.jar is) and bundles.

# Exit code 1 would say that a device failed.
give_up() {
  echo "cellrig: $1" >&2
  exit 3
}

# Sets java, and class_data to the file that belongs to this JDK.
find_java() {
  local wanted=${JAVA_HOME:+$JAVA_HOME/bin/}java jdk
  java=$(command -v "$wanted") || give_up "JDK 17 or later is needed, and $wanted was not found"
  jdk=$(readlink -f "$java")
  jdk=${jdk%/bin/java}
  if [ -r "$jdk/release" ] && [[ $(<"$jdk/release") =~ JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] < 17)); then
    give_up "JDK 17 or later is needed, and $jdk is older; set JAVA_HOME"
  fi
  class_data=$lib/classes${jdk//[^A-Za-z0-9.]/-}.jsa
}

# Whether the command does too little for the optimising compiler to pay for itself.
# Only a radio that takes samples needs it. For any other, its work would just delay frames.
is_light() {
  case ${1:-} in
    serve | selfcheck | decode | node) return 1 ;;
    run | doctor) [[ ! " $* " =~ \ --(air[\ =](burst|iq)|record-iq|repeat) ]] && ! rack_has zmq-iq "$@" ;;
  esac
}

# Whether the rack file of a command line names a driver.
rack_has() {
  local driver=$1 word previous=
  shift
  for word in "$@"; do
    if [[ $previous == --rack || $word == --rack=* ]] && [ -f "${word#--rack=}" ]; then
      grep -qsi "$driver" -- "${word#--rack=}" && return
    fi
    previous=$word
  done
  return 1
}

# Sets options. The JVM's warnings would otherwise go among the results.
choose_options() {
  local given="${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-}"
  options=(-Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:MetaspaceSize=128m)
  # What judge holds of each mobile outlives several collections, and two cores copy it sooner.
  local collector=Serial
  if [ "${1:-}" = judge ]; then collector=Parallel; fi
  [[ $given =~ \+Use[A-Za-z0-9]+GC ]] || options+=("-XX:+Use${collector}GC")
  # The JVM would size the young generation by the machine's memory, and a daemon would come to touch all of it.
  local heap=(-Xms64m -Xmn32m)
  # In real time each collection holds a frame up, so they must be rare, and copy little.
  if [[ " $* " =~ \ --rack[\ =] ]]; then heap=(-Xms160m -Xmn96m -XX:MaxTenuringThreshold=1); fi
  # The driver collects before each case, and this lasts to its end. A daemon would keep all of it resident.
  if [[ ${1:-} =~ ^(run|doctor)$ ]] && rack_has osmo-trx "$@"; then heap=(-Xms448m -Xmn384m -XX:MaxTenuringThreshold=1); fi
  [[ $given =~ -Xm[xsn]|HeapSize|NewSize|RAM ]] || options+=("${heap[@]}")
  # The JVM would also generate a class for each method that reflection has called 15 times.
  if is_light "$@"; then options+=(-XX:TieredStopAtLevel=1 -XX:-UsePerfData -Dsun.reflect.inflationThreshold=2000); fi
  # Most code of a virtual run is used for a moment, so compiling it sooner matters more than compiling it well.
  if [[ ${1:-} == run && ! " $* " =~ \ --rack[\ =] ]] && is_light "$@"; then
    options+=(-XX:C1MaxInlineSize=20 -XX:-RangeCheckElimination)
  fi
  # With less inlining the optimising compiler is done sooner, and a long capture is read no slower.
  if [ "${1:-}" = decode ]; then options+=(-XX:InlineSmallCode=1000 -XX:FreqInlineSize=100); fi
  # Selfcheck spreads its time over much code, and optimising all of it would take longer than the runs do.
  if [ "${1:-}" = selfcheck ]; then
    options+=(-XX:InlineSmallCode=500 -XX:FreqInlineSize=50 -XX:MaxInlineLevel=6 -XX:Tier4InvocationThreshold=50000
      -XX:Tier4MinInvocationThreshold=10000 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=400000)
  fi
  # From JDK 24 on, Felix's use of Unsafe would print a warning at each start.
  options+=(-Dsun.misc.unsafe.memory.access=allow -Dcellrig.bundles="$bundles")
}

# Records the classes that a run loads. It is a process apart, so a failure here can never change a verdict.
prepare() {
  [ -w "$lib" ] || give_up "--prepare writes to $lib, which is not writable"
  choose_options run
  scratch=$(mktemp -d "$lib/prepare.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  "$java" "${options[@]}" -XX:ArchiveClassesAtExit="$scratch/classes.jsa" -jar "$lib/launcher.jar" \
    run 44.2.7.3.1 47.3.1.1 --out "$scratch/run" >"$scratch/log" 2>&1 && [ -s "$scratch/classes.jsa" ] ||
    give_up "no class data could be recorded, so starts stay slower: $(tail -n 3 "$scratch/log")"
  wc -c <"$scratch/classes.jsa" >"$class_data.size"
  mv -f "$scratch/classes.jsa" "$class_data"
}

# The JVM passes over the data of another JDK build, and over each class that has changed. A file cut short crashes it.
has_class_data() {
  [ -r "$class_data" ] && [ -r "$class_data.size" ] && [ "$(wc -c <"$class_data")" = "$(<"$class_data.size")" ]
}

start() {
  find_java
  if [ "$*" = --classpath ]; then
    echo "$lib/*:$bundles/*"
    return
  fi
  if [ "$*" = --prepare ]; then
    prepare
    return
  fi
  choose_options "$@"
  if has_class_data; then options+=(-XX:SharedArchiveFile="$class_data"); fi
  local terminal=false
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi
  # shellcheck disable=SC2086 # JAVA_OPTS is a list of words.
  exec "$java" "${options[@]}" ${JAVA_OPTS:-} -Dcellrig.terminal=$terminal -Dcellrig.deploy="$root/run/deploy" \
    -jar "$lib/launcher.jar" "$@"
}
