import { expect, test } from './fixtures.ts';

test('a record that fits two readings is asked about, and its columns can be changed', async ({
  app,
  page,
  url,
}) => {
  await app.open(url);
  await app.tab('Availability');
  await app.button(/King Khaled International \(OERK\)/).click();
  await expect(app.field('Airport code')).toHaveValue('OERK');

  await app.drop(
    'record.csv',
    'time,visibility,Feuchte\n2024-01-01 00:00,0.25,95\n2024-01-01 01:00,10,20\n2024-01-01 04:00,10,20',
  );
  await app.button('Visibility in miles').click();
  const record = page.getByRole('region', { name: 'Weather record' });
  await expect(record).toContainText(
    /Below 200 m\s*0 to 2,190 h a year.*cannot tell dust from fog/s,
  );

  await app.unfold('1 column not used');
  await app.choose('Column', 'Feuchte');
  await app.choose('What it holds', 'humidity');
  await app.button('Read again').click();
  await expect(record).toContainText(/Below 5 km\s*none on record.*Feuchte as humidity/s);
});
