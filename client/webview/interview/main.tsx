import { render } from 'preact';
import '../shared/base.css';
import '../picture/palette.css';
import { App } from './app';
import './interview.css';

render(<App />, document.body.appendChild(document.createElement('div')));
