// Signs each user in through a proxy, in a fresh session of Chromium, and opens each URL.
// Usage: node browse.js CHROMIUM USER,USER URL...
// Prints {user: {statuses: [...], cookies: "..."}}.
import {chromium} from 'playwright-core';

const [executablePath, users, ...urls] = process.argv.slice(2);

const browser = await chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic']});
const visits = {};
try {
  for (const user of users.split(',')) {
    // The provider's certificate is its own authority.
    const page = await browser.newPage({ignoreHTTPSErrors: true});
    await page.goto(urls[0]);
    await page.getByLabel('User').fill(user);
    await page.getByLabel('Password').fill(user);
    const [landing] = await Promise.all([
      page.waitForResponse(urls[0]),
      page.getByRole('button', {name: 'Sign in'}).click(),
    ]);
    await page.waitForURL(urls[0]);
    const statuses = [landing.status()];
    for (const url of urls.slice(1)) {
      statuses.push((await page.goto(url)).status());
    }
    const cookies = (await page.context().cookies(urls[0])).map(({name, value}) => `${name}=${value}`);
    visits[user] = {statuses, cookies: cookies.join('; ')};
  }
} finally {
  await browser.close();
}
console.log(JSON.stringify(visits));
