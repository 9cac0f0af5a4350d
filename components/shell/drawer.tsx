import type { ReactNode } from "react";
import { Modal, ModalTitle } from "@/components/ui/modal";
import { Sidebar, type SidebarProps } from "./sidebar";

/** The sidebar on a phone. */
export function Drawer({
  onClose,
  ...sidebar
}: Omit<SidebarProps, "onNavigate"> & { onClose: () => void }): ReactNode {
  return (
    <Modal onClose={onClose} className="inset-y-0 left-0 w-68 motion-safe:animate-fade">
      <ModalTitle className="sr-only">Menu</ModalTitle>
      <div className="h-full bg-canvas">
        <Sidebar {...sidebar} onNavigate={onClose} />
      </div>
    </Modal>
  );
}
