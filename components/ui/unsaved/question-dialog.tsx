"use client";

import type { ReactNode } from "react";
import { Button } from "../button";
import { Dialog, DialogFooter } from "../dialog";
import { questionWords } from "./question-words";
import { answer, type UnsavedKind } from "./registry";

export function QuestionDialog({ kind }: { kind: UnsavedKind }): ReactNode {
  const { title, description, stay, leave } = questionWords[kind];
  return (
    <Dialog role="alertdialog" title={title} description={description} onClose={() => answer(false)}>
      <DialogFooter>
        <Button data-autofocus onClick={() => answer(false)}>
          {stay}
        </Button>
        <Button variant="danger" onClick={() => answer(true)}>
          {leave}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
