/** XML or HTML that is known to be safe. Only the `markup` tag should make one. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export function escape(text: string): string {
  // XML cannot hold control characters or lone surrogates, even escaped.
  return text
    .replace(/[&<>"']/g, (char) => ENTITIES[char])
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'string') return escape(content);
  if (typeof content === 'number') return String(content);
  return content ? content.map(render).join('') : '';
}

/** A template whose every value is escaped, so that users' text stays text. */
export function markup(literals: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(
    literals.reduce((text, literal, index) => text + render(values[index - 1]) + literal),
  );
}
