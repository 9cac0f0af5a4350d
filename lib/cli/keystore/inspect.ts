import { examineFile } from "@/lib/formats/files/examine-file";
import { formatNames, reportedFormat } from "@/lib/formats/keystore/formats";
import { readInput } from "../terminal/files";
import { withPassword } from "../terminal/passwords";
import { printJson, printLines, printWarnings } from "../terminal/print";
import { renderItems } from "./render";

export async function inspect(
  file: string,
  flags: { password?: string; keyPassword?: string; json?: boolean },
): Promise<void> {
  const bytes = readInput(file);
  const { format, items, warnings } = await withPassword(
    file,
    { flag: "--password", value: flags.password },
    (password) => examineFile(bytes, { password, keyPassword: flags.keyPassword }, new Date()),
  );
  if (flags.json) return printJson({ format: format && reportedFormat(format), items, warnings });
  printLines([...(format ? [`${formatNames[format]} keystore`, ""] : []), ...renderItems(items)]);
  printWarnings(warnings);
}
