// Asks for the service's token, which is then kept for this tab.

import {byId, html, notice, put} from './dom.js';

/** @returns {Record<string, string>} */
export function tokenHeader() {
  const token = sessionStorage.getItem('token');
  return token ? {Authorization: `Bearer ${token}`} : {};
}

export function askForToken() {
  if (byId('token').hasChildNodes()) return;
  const field = html('input', {type: 'password', required: '', pattern: '[!-~]+', 'aria-label': 'Token'});
  /** @param {SubmitEvent} event */
  const submit = event => {
    event.preventDefault();
    sessionStorage.setItem('token', field.value);
    location.reload();
  };
  const reason = sessionStorage.getItem('token') === null ? 'This service needs a token. ' : 'That token was refused. ';
  put(byId('token'), notice('warning', html('form', {submit}, reason, field, ' ', html('button', {}, 'Use it'))));
  field.focus();
}
