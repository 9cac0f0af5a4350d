import type { UnsavedKind } from "./registry";

export const questionWords: Record<
  UnsavedKind,
  Record<"title" | "description" | "stay" | "leave", string>
> = {
  input: {
    title: "Discard unsaved changes?",
    description: "What you entered will be lost.",
    stay: "Keep editing",
    leave: "Discard",
  },
  secret: {
    title: "Leave without keeping it?",
    description: "You have not copied or downloaded it, and it will not be shown again.",
    stay: "Go back",
    leave: "Leave anyway",
  },
};
