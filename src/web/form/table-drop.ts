/** What to do with a file that is dropped, and the words that offer it. */
export interface DropTarget {
  invitation: string;
  take(files: FileList): void;
}

/** Takes a file that is dropped anywhere on the page. `targetAt` says what for, given the element under it. */
export function onFileDrop(targetAt: (under: Node) => DropTarget): void {
  const { dataset } = document.body;
  const withdraw = (): boolean => delete dataset.dropping;

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    dataset.dropping = targetAt(event.target as Node).invitation;
  });
  addEventListener("dragleave", withdraw);
  addEventListener("drop", (event) => {
    withdraw();
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    targetAt(event.target as Node).take(event.dataTransfer.files);
  });
}
