/** Gives a preview's button the focus, and shows the preview from its top. */
export function present(button: HTMLElement): void {
  button.focus({ preventScroll: true });
  const preview = button.closest('section');
  preview?.scrollIntoView({ block: 'nearest' });
  // "Nearest" shows the end of one that is too long for its panel.
  const [top, panelTop] = [preview, button.closest('aside')].map(
    (element) => element?.getBoundingClientRect().top ?? 0,
  );
  if (top < panelTop) preview?.scrollIntoView({ block: 'start' });
}
