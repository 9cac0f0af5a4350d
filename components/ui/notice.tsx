import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf } from "@/lib/core/errors";
import { tones } from "./badge";

const icons = {
  neutral: Info,
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};

interface NoticeProps {
  tone?: keyof typeof icons;
  title?: string;
  /** The button that mends it. */
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = "neutral", title, action, children }: NoticeProps): ReactNode {
  const Icon = icons[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={clsx("flex gap-2.5 rounded-lg px-3 py-2.5 text-left", tones[tone])}
    >
      <Icon className="mt-0.5" />
      <div className="wrap-anywhere min-w-0 flex-1 space-y-1">
        {title && <p className="font-medium">{title}</p>}
        <div className="text-ink">{children}</div>
        {action && <div className="pt-1 text-ink">{action}</div>}
      </div>
    </div>
  );
}

/** Shows nothing while there is no error. */
export function ErrorNotice({ error }: { error: unknown }): ReactNode {
  return error ? <Notice tone="danger">{messageOf(error)}</Notice> : null;
}
