import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

/** The app in a browser page, worked with real clicks, drags and keys. */
export class Planner {
  page;

  constructor(page) {
    this.page = page;
  }

  async open(url) {
    await this.page.goto(url);
    await this.settled();
  }

  /** Waits for results, and for the map to have drawn them. */
  async settled() {
    await this.page.evaluate(async () => {
      const calm = () => {
        const { map } = document.querySelector('[data-state=ready] .canvas') ?? {};
        const drawn = map ? map.loaded() && !map.isMoving() : document.querySelector('.no-map');
        return drawn && !document.querySelector('[aria-busy=true], p.verdict');
      };
      for (let calmFrames = 0; calmFrames < 4; calmFrames = calm() ? calmFrames + 1 : 0)
        await new Promise(requestAnimationFrame);
    });
  }

  onMap(work, argument?) {
    return this.page
      .locator('.canvas')
      .evaluate(
        (element, [source, value]) => (0, eval)(source)(element.map, value),
        [String(work), argument],
      );
  }

  /** The properties of what the map has drawn in some layers, once each. */
  async drawn(...layers) {
    await this.settled();
    return this.onMap(
      (map, names) => [
        ...new Map(
          map.queryRenderedFeatures({ layers: names }).map((item) => [item.id, item.properties]),
        ).values(),
      ],
      layers,
    );
  }

  async pixel(position) {
    await this.settled();
    const [{ x, y }, box] = [
      // At the 180th meridian, the map's centre may fall on either side of it.
      await this.onMap(
        (map, [lon, lat]) =>
          map.project([lon + 360 * Math.round((map.getCenter().lng - lon) / 360), lat]),
        position,
      ),
      await this.page.locator('.canvas').boundingBox(),
    ];
    return [box.x + x, box.y + y];
  }

  async click(position) {
    await this.page.mouse.click(...(await this.pixel(position)));
  }

  async drag(from, to) {
    const [start, end] = [await this.pixel(from), await this.pixel(to)];
    await this.page.mouse.move(...start);
    await this.page.mouse.down();
    await this.page.mouse.move(...end, { steps: 5 });
    await this.page.mouse.up();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' });
  }

  field(name) {
    return this.page.getByRole('textbox', { name });
  }

  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  unfold(title) {
    return this.page.locator('summary', { hasText: title }).click();
  }

  async tab(name) {
    const charts = this.button('Charts and tables');
    if (await charts.isVisible()) await charts.click();
    await this.page.getByRole('tab', { name }).click();
  }

  async menu(item) {
    await this.button('Menu').click();
    await this.button(item).click();
  }

  choose(name, option) {
    return this.page.getByRole('combobox', { name, exact: true }).selectOption(option);
  }

  /** Makes a link between two places that are typed, not clicked. */
  async typeLink(...ends) {
    await this.page
      .getByRole('group', { name: 'Tools' })
      .getByRole('button', { name: 'Link' })
      .click();
    for (const text of ends) {
      const box = this.page.getByRole('combobox', { name: 'or type coordinates' });
      await box.fill(text);
      await this.page.getByRole('option').filter({ hasText: 'latitude' }).waitFor();
      await box.press('Enter');
    }
  }

  /** Drops a file on the map, given its path or a name and its content. */
  async drop(path, content = readFileSync(path)) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(
          new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name),
        );
        return transfer;
      },
      [basename(path), Buffer.from(content).toString('base64')],
    );
    await this.page.locator('.canvas').dispatchEvent('drop', { dataTransfer });
  }

  async export(item = /^GeoJSON/) {
    await this.button('Export').click();
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(item).click(),
    ]);
    return readFileSync(await download.path());
  }

  get verdict() {
    return this.page.getByRole('region', { name: 'Verdict' });
  }

  get alert() {
    return this.page.getByRole('alert');
  }
}
