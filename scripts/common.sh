# shellcheck shell=bash
# Sourced by the other scripts. Finds the application jar and Spark's jars, and builds them if the sources are newer.

fe2_root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
fe2_java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fe2_build_if_stale() (
  cd "$fe2_root" || exit
  # Of two commands that start at once, the second waits for the first one's build.
  if command -v flock >/dev/null; then flock 9; fi
  if [ -f "$fe2_jar" ] && [ -z "$(find pom.xml ./*/pom.xml ./*/src/main conf examples/*.* -newer "$fe2_jar" -print -quit)" ]; then exit; fi
  echo "fe2: building with Maven" >&2
  log=$(mvn -B -q -Dquick -Dmaven.test.skip package 2>&1 </dev/null) || { echo "$log" >&2; exit 1; }
) 9<"$fe2_root/pom.xml"

if [ -f "$fe2_root/pom.xml" ]; then
  fe2_jar=$fe2_root/driver/target/fe2.jar
  fe2_spark=$fe2_root/driver/target/spark
  [ -n "${FE2_NO_BUILD:-}" ] || fe2_build_if_stale
else
  fe2_jar=$fe2_root/lib/fe2.jar
  fe2_spark=$fe2_root/lib/spark
fi
fe2_spark=${FE2_SPARK_HOME:-$fe2_spark}
fe2_classes=${fe2_jar%.jar}.jsa

# Java reads file names in the locale's encoding, and the plain C locale has no accents.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
  *) [ "$(locale charmap 2>/dev/null)" != ANSI_X3.4-1968 ] || export LC_ALL=C.UTF-8 ;;
esac
export OPENBLAS_NUM_THREADS=${OPENBLAS_NUM_THREADS:-1}

# Java 17 leaves AVX-512 off on a Skylake Xeon unless it is asked, and complains if it is asked on a processor without it.
fe2_widest=-XX:UseAVX=3
fe2_width=()
if grep -qsw avx512dq /proc/cpuinfo; then fe2_width=("$fe2_widest"); fi

# Lets Spark start executors from the jars alone. They work in the folder that is given.
fe2_use_spark_home() {
  mkdir -p "$1"
  ln -sfn "$fe2_spark/jars" "$1/jars"
  : >"$1/RELEASE"
  local core=("$fe2_spark"/jars/spark-core_*.jar)
  [[ ${core[0]} =~ spark-core_([0-9.]+)- ]]
  export SPARK_HOME=$1 SPARK_SCALA_VERSION=${BASH_REMATCH[1]} SPARK_CONF_DIR=$fe2_root/conf
}

# Replaces this process with Java, whose first line on standard error is a notice that no option turns off.
fe2_exec_java() {
  local terminal=false options
  [ ! -t 2 ] || terminal=true
  # Large meshes run a tenth faster on huge pages. Java would complain where Linux has none.
  local pages=-XX:-UseTransparentHugePages
  if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then pages=-XX:+UseTransparentHugePages; fi
  read -ra options <<<"${FE2_JAVA_OPTS:-}"
  [ ! -f "$fe2_classes" ] || options=("-XX:SharedArchiveFile=$fe2_classes" '-Xlog:cds*=off' ${options[@]+"${options[@]}"})
  exec "$fe2_java" "@$fe2_root/conf/jvm.options" "@$fe2_root/conf/launcher.options" "$pages" ${fe2_width[@]+"${fe2_width[@]}"} \
    "-Dfe2.terminal=$terminal" \
    "-Dlog4j2.configurationFile=$fe2_root/conf/log4j2.properties" ${options[@]+"${options[@]}"} "$@" 2> >(
      trap '' INT TERM
      while IFS= read -r line; do
        [[ $line != "WARNING: Using incubator modules"* ]] || break
        printf '%s\n' "$line"
      done >&2
      cat >&2
      [ -z "${fe2_scratch:-}" ] || rm -rf "$fe2_scratch"
    )
}
