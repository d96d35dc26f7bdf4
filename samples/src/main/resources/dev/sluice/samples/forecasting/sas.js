// Calls stored processes the way h54s does. A real front end would use h54s or SASjs.

const parse = (html) => new DOMParser().parseFromString(html, 'text/html');

export class Refused extends Error {}

export class SignInNeeded extends Error {
  constructor(loginPage) {
    super('You are not signed in.');
    this.form = parse(loginPage).forms[0];
  }

  /** Resolves to whether the user and password were accepted. */
  async signIn(credentials) {
    const fields = new URLSearchParams(new FormData(this.form));
    credentials.forEach((value, name) => fields.set(name, value));
    const response = await fetch(this.form.getAttribute('action'), {method: 'POST', body: fields});
    return !response.url.includes('SASLogon');
  }
}

export async function call(program) {
  const body = new FormData();
  body.set('_program', program);
  const response = await fetch('/SASStoredProcess/do', {method: 'POST', body});
  const text = await response.text();
  if (response.url.includes('SASLogon')) {
    throw new SignInNeeded(text);
  }
  if (text.includes('<title>Stored Process Error</title>')) {
    const lines = [...parse(text).querySelectorAll('h2, p')].map((line) => line.textContent);
    throw new Refused(lines.join('\n'));
  }
  return JSON.parse(text);
}

export const signOut = () => fetch('/SASStoredProcess/do?_action=logoff');
