/** Offers a file to save, named after `title`. */
export function download(title: string, ending: string, content: Blob | string): void {
  const url = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  const stem = title
    .replaceAll('→', 'to')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 80);
  Object.assign(document.createElement('a'), {
    href: url,
    download: `${stem || 'plan'}${ending}`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function chooseFiles(take: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => take([...(input.files ?? [])]));
  input.click();
}
