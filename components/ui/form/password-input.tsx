"use client";

import { Eye, EyeOff } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { IconButton } from "../button";
import { Input } from "../inputs";

/** A person's own password, which they can look at to check it. */
export function PasswordInput(props: ComponentProps<"input">): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <span className="relative flex items-center">
      <Input
        spellCheck={false}
        autoCapitalize="none"
        {...props}
        type={shown ? "text" : "password"}
        className="min-h-10 pr-10"
      />
      <IconButton
        label={shown ? "Hide what is typed" : "Show what is typed"}
        icon={shown ? EyeOff : Eye}
        className="absolute right-1.5"
        onClick={() => setShown(!shown)}
      />
    </span>
  );
}
