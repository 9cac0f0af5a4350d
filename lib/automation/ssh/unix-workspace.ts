import { SECOND } from "@/lib/core/clock";
import { quote, runCommand } from "./machine";
import { MAX_RETURNED_BYTES, type OpenWorkspace, type Work } from "./workspace";

/**
 * Each command leads a process group, which holds most of its children. `ps` finds the descendants that have left
 * the group, and on Linux the environment gives away even those that have detached themselves.
 */
function killScript(folder: string, grace: number): string {
  return `
d=${quote(folder)}
: >"$d/stop"
leaders=$(cat "$d/pids" 2>/dev/null | tr '\\n' ' ')
members() {
  ps -A -o pid= -o ppid= -o pgid= -o stat= 2>/dev/null | awk -v known="$leaders $found" '
    BEGIN { count = split(known, list); for (i = 1; i <= count; i++) ours[list[i]] = 1 }
    $4 !~ /^Z/ { parent[$1] = $2; group[$1] = $3 }
    END {
      do {
        grew = 0
        for (p in parent) if (!(p in ours) && (parent[p] in ours || group[p] in ours)) ours[p] = grew = 1
      } while (grew)
      for (p in parent) if (p in ours) print p
    }' 2>/dev/null
  grep -lF "JS7_RETURN_VALUES=$d/" /proc/[0-9]*/environ 2>/dev/null | cut -d/ -f3
}
look() { found=$(members | tr '\\n' ' '); }
send() { for p in $found; do kill -s "$1" "$p"; done; for p in $leaders; do kill -s "$1" -- "-$p"; done; } 2>/dev/null
look; send TERM; look
waited=0
while [ -n "$found" ] && [ $waited -lt ${Math.ceil(grace)} ]; do sleep 1; waited=$((waited + 1)); look; done
send KILL; look; send KILL
true`;
}

function filesOf(work: Work): { script?: string; commands: string[] } {
  if ("commands" in work) return work;
  return { script: work.script.replaceAll("\r", ""), commands: [`"$KEYSTEAD_SCRIPT" ${work.parameters}`] };
}

export const openUnixWorkspace: OpenWorkspace = async (machine, work, env) => {
  const { script, commands } = filesOf(work);
  const isBareScript = "script" in work && work.parameters === "";
  const launcher = [
    'keystead_folder=$(dirname "$0")',
    'echo $$ >>"$keystead_folder/pids"',
    '[ ! -e "$keystead_folder/stop" ] || exit 143',
    'keystead_shell=$SHELL; [ -x "$keystead_shell" ] || keystead_shell=/bin/sh',
    ...Object.entries(env).map(([name, value]) => `export ${quote(`${name}=${value}`)}`),
    'export JS7_RETURN_VALUES="$keystead_folder/values"',
    ...(script === undefined || isBareScript ? [] : ['export KEYSTEAD_SCRIPT="$keystead_folder/script"']),
    isBareScript ? 'exec "$keystead_folder/script"' : 'exec "$keystead_shell" "$keystead_folder/$1"',
  ];
  const write = (name: string | number, text: string): string =>
    `printf '%s\\n' ${quote(text)} >"$d/${name}"`;
  const preparation = [
    "set -e; umask 077",
    // biome-ignore lint/suspicious/noTemplateCurlyInString: the shell's own syntax
    'd=$(mktemp -d "${TMPDIR:-/tmp}/keystead.XXXXXXXX")',
    ': >"$d/values"',
    write("launch", launcher.join("\n")),
    ...commands.map((command, index) => write(index + 1, command.replaceAll("\r\n", "\n"))),
    ...(script === undefined ? [] : [write("script", script), 'chmod 700 "$d/script"']),
    'printf %s "$d"',
  ];
  const folder = await runCommand(machine, "prepare the job's folder", preparation.join("\n"));
  return {
    parts: commands.map(
      (_, index) => (options) => machine.run(`exec sh ${quote(`${folder}/launch`)} ${index + 1}`, options),
    ),
    async kill(grace) {
      await runCommand(machine, "end the job's processes", killScript(folder, grace), {
        extraTimeout: grace * SECOND,
      });
    },
    close: () =>
      runCommand(
        machine,
        "read the job's return values",
        `head -c ${MAX_RETURNED_BYTES + 1} ${quote(`${folder}/values`)} 2>/dev/null; rm -rf ${quote(folder)}`,
      ),
  };
};
