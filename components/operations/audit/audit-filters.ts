import type { Option } from "@/components/ui/inputs";
import type { ListQuery } from "@/components/ui/list/data-list";
import { inWords } from "@/components/ui/wording";

/** Each area, followed by its actions. */
export function actionOptions(actions: readonly string[]): Option[] {
  const areas = [...new Set(actions.map((action) => action.split(".")[0] ?? action))];
  const options = areas.flatMap((area) => [
    { value: area, label: `${inWords(area)}: all` },
    ...actions
      .filter((action) => action.startsWith(`${area}.`))
      .map((action) => ({ value: action, label: inWords(action) })),
  ]);
  return [{ value: "", label: "Any action" }, ...options];
}

function startOfDay(date: string, daysLater: number): string {
  const start = new Date(`${date}T00:00`);
  start.setDate(start.getDate() + daysLater);
  // What is no date goes on as it is, for the server to name the fault.
  return Number.isNaN(start.getTime()) ? date : start.toISOString();
}

/** People pick days of their own calendar, and mean the last one too. The API takes instants. */
export function withLocalDays({ from, to, ...others }: ListQuery): ListQuery {
  return { ...others, ...(from && { from: startOfDay(from, 0) }), ...(to && { to: startOfDay(to, 1) }) };
}
