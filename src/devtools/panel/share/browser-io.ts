/** Pages served over plain HTTP, as on a local network, have no `navigator.clipboard`. */
export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text)) throw new Error('The browser did not allow copying. Try again.');
  }
}

function copyByCommand(text: string): boolean {
  const handleCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', handleCopy);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', handleCopy);
  return copied;
}

/** Long enough for any browser to have started the download. */
const REVOKE_DELAY_MS = 60_000;

export function downloadText(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_DELAY_MS);
}

export function readAsBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split('base64,')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} could not be read. Choose a file.`));
    reader.readAsDataURL(file);
  });
}
