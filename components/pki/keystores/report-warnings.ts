import { toast } from "@/components/ui/toast";
import type { Warning } from "@/lib/formats/views";

/** For what was noticed about an imported file, which is gone once its dialog closes. */
export function reportWarnings(warnings: Warning[]): void {
  for (const { message } of warnings) toast.warning(message, { duration: 20_000 });
}
