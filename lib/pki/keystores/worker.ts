import { serveTasks } from "@/lib/core/workers/serve-tasks";
import { writePrivateKey } from "@/lib/formats/keys/write-private-key";
import { writeKeystore } from "@/lib/formats/keystore/write-keystore";
import * as uploads from "./files/read-uploads";

/** Whatever parses an upload or derives a key from a password. */
export const tasks = { ...uploads, writeKeystore, writePrivateKey };

export default serveTasks(tasks);
