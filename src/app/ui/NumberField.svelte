<script lang="ts">
  import { InputError } from '../../base/errors.ts';
  import { quoted } from '../../base/text.ts';
  import { readNumber } from '../../formats/text/numbers.ts';
  import { FIELDS, rangeText } from '../../plan/fields.ts';
  import type { FieldName } from '../../plan/fields.ts';
  import TextField from './TextField.svelte';

  interface Props {
    name: FieldName;
    value: number | undefined;
    onenter: (value: number) => unknown;
    /** If given, the field may be left empty. */
    onclear?: () => unknown;
    label?: string;
    unit?: string;
    /** How many of `unit` make one of the field's own. */
    scale?: number;
    placeholder?: string;
    look?: 'labelled' | 'bare';
  }

  const { name, value, onenter, onclear, label, unit, scale = 1, ...rest }: Props = $props();
  const field = $derived({
    label: label ?? FIELDS[name].label,
    unit: unit ?? FIELDS[name].unit,
    min: FIELDS[name].min * scale,
    max: FIELDS[name].max * scale,
  });

  function enter(text: string): unknown {
    if (text === '' && onclear) return onclear();
    const number = readNumber(
      field.unit && text.endsWith(field.unit) ? text.slice(0, -field.unit.length) : text,
    );
    if (number >= field.min && number <= field.max) return onenter(number / scale);
    const hint =
      Number.isNaN(number) && /^[\d,]+$/.test(text) ? ' Write it without the comma.' : '';
    throw new InputError(`${field.label} must be ${rangeText(field)}, not ${quoted(text)}.${hint}`);
  }
</script>

<TextField
  {...rest}
  numeric
  label={field.label}
  unit={field.unit}
  value={value === undefined ? '' : String(Number((value * scale).toPrecision(7)))}
  onenter={enter}
/>
