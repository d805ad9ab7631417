import { render } from 'preact';
import { MovementsPage } from '../movements/movements-page.tsx';
import { readSettings } from '../settings.ts';

document.documentElement.dataset.palette = readSettings(location.search).palette;
render(<MovementsPage />, document.body);
