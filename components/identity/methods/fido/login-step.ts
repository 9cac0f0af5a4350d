import type { LoginStep } from "../method-parts";
import { passLoginStep } from "./ceremonies";

export const fidoLoginStep: LoginStep = {
  pass: ({ password: _, ...start }) => passLoginStep(start),
  nameLabel: null,
  opensWindow: false,
};
