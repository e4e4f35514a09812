import { create } from 'zustand';
import { useSave } from './autosave';

/** For the id of a design, the folder that it came from or was last applied to. They last as long as the page. */
export const useProjectFolders = create<Partial<Record<string, FileSystemDirectoryHandle>>>(() => ({}));

/** Ties the folder to the open design, so that an update need not ask for it. */
export function keepProjectFolder(handle: FileSystemDirectoryHandle | undefined): void {
  const { slot } = useSave.getState();
  if (slot && handle) useProjectFolders.setState({ [slot.id]: handle });
}

export function projectFolder(): FileSystemDirectoryHandle | undefined {
  return useProjectFolders.getState()[useSave.getState().slot?.id ?? ''];
}
