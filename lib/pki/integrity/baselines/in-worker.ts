import { offload } from "@/lib/core/workers/offload";
import type { tasks } from "../worker";

export const inWorker = offload<typeof tasks>("pki/integrity");
