/** "MLAT" in the file's header tells this database from any other program's. */
export const APPLICATION_ID = 0x4d4c4154;

/**
 * Step n takes a database from version n to n + 1, and the header's user_version says how many have been applied.
 * A released step never changes: add another. Readers take an older file as it is, with what it lacks left empty, so a
 * step may only add to what they read. The comments inside the statements stay in the file, for its users.
 *
 * Reports arrive in the order of their key, so storing one is an append, and they have no other index. A track is
 * read by visiting each of its seconds, which `tracks` and `seconds` give.
 */
export const MIGRATIONS: readonly string[] = [
  `
CREATE TABLE reports ( -- one per track per second
  time INTEGER NOT NULL, -- Unix seconds
  track INTEGER NOT NULL,
  address TEXT NOT NULL,
  callsign TEXT,
  lat REAL NOT NULL,
  lon REAL NOT NULL,
  heightM REAL, -- above the WGS-84 ellipsoid
  onGround INTEGER,
  speedMps REAL,
  trackDeg REAL,
  errorM REAL, -- holds the true position 95% of the time
  ageS REAL,
  coasting INTEGER,
  kind TEXT,
  movement TEXT,
  category TEXT,
  squawk TEXT,
  altitudeFt REAL,
  climbMps REAL,
  PRIMARY KEY (time, track)
) WITHOUT ROWID;

CREATE TABLE seconds ( -- each second that is stored, with or without traffic
  time INTEGER PRIMARY KEY
);

CREATE TABLE tracks (
  track INTEGER NOT NULL, -- separate replays may each use a number
  address TEXT NOT NULL,
  callsign TEXT, -- the latest
  kind TEXT,
  firstTime INTEGER NOT NULL,
  lastTime INTEGER, -- NULL while it lasts
  PRIMARY KEY (track, firstTime)
) WITHOUT ROWID;
CREATE INDEX tracks_by_end ON tracks (lastTime);

CREATE TABLE events (
  id INTEGER PRIMARY KEY,
  time REAL NOT NULL,
  type TEXT NOT NULL,
  state TEXT NOT NULL,
  level TEXT NOT NULL,
  text TEXT NOT NULL,
  receiver TEXT,
  addresses TEXT, -- JSON array
  tracks TEXT, -- JSON array
  runway TEXT,
  key TEXT NOT NULL -- the same from a condition's raising to its clearing
);
CREATE INDEX events_by_time ON events (time);

CREATE TABLE open_conditions ( -- raised and not yet cleared
  key TEXT PRIMARY KEY,
  event TEXT NOT NULL -- JSON
) WITHOUT ROWID;

CREATE TABLE situations ( -- each holds for the stored seconds from its time until the next
  time INTEGER PRIMARY KEY,
  site INTEGER NOT NULL, -- sites.id
  alarms TEXT NOT NULL, -- JSON array
  runways TEXT NOT NULL -- JSON array
);

CREATE TABLE receiver_status ( -- all receivers every 10 s, and when one changes state
  time INTEGER NOT NULL,
  id TEXT NOT NULL,
  state TEXT NOT NULL,
  messagesPerS REAL,
  offsetNs REAL,
  offsetSigmaNs REAL,
  driftNsPerS REAL,
  noiseNs REAL,
  residualNs REAL,
  rejectedShare REAL,
  delayS REAL,
  PRIMARY KEY (time, id)
) WITHOUT ROWID;

CREATE TABLE sites ( -- each version of the site file, with its layout
  id INTEGER PRIMARY KEY,
  site TEXT NOT NULL -- JSON
);

CREATE TABLE state ( -- what the next run starts from
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL -- JSON
) WITHOUT ROWID;
`,
  // Closures by name become decisions, each with its runway's pavement from the latest layout that had the name.
  // The seconds stored so far have no movements, which readers work out from the reports.
  `
INSERT INTO state
SELECT 'decisions', (
  SELECT json_group_array(json_patch(
    json_object('kind', 'runway', 'runway', closure.key, 'closed', json(closure.type), 'version', 0),
    json_object('pavement', json((
      SELECT json_object(
        'origin', sites.site -> '$.origin',
        'ends', json_array(runway.value -> '$.ends[0].point', runway.value -> '$.ends[1].point'))
      FROM sites, json_each(sites.site, '$.layout.runways') AS runway
      WHERE runway.value ->> '$.name' = closure.key
      ORDER BY sites.id DESC LIMIT 1)))))
  FROM json_each(state.value) AS closure)
FROM state WHERE state.key = 'runwayClosures';

DELETE FROM state WHERE key = 'runwayClosures';

ALTER TABLE reports ADD COLUMN source TEXT /* mlat or adsb; NULL means mlat */;
ALTER TABLE reports ADD COLUMN verified INTEGER;
ALTER TABLE reports ADD COLUMN nonIcao INTEGER;
ALTER TABLE reports ADD COLUMN ident INTEGER;
ALTER TABLE reports ADD COLUMN alert INTEGER;
ALTER TABLE reports ADD COLUMN emergency TEXT;
ALTER TABLE reports ADD COLUMN more TEXT /* JSON object of the keys that have no column */;
ALTER TABLE tracks ADD COLUMN nonIcao INTEGER;
ALTER TABLE tracks ADD COLUMN more TEXT;
ALTER TABLE events ADD COLUMN lost INTEGER;
ALTER TABLE events ADD COLUMN unverified INTEGER;
ALTER TABLE events ADD COLUMN user TEXT;
ALTER TABLE events ADD COLUMN more TEXT;
ALTER TABLE situations ADD COLUMN more TEXT;
ALTER TABLE receiver_status ADD COLUMN more TEXT;

CREATE TABLE movements ( -- under the names of A-CDM; NULL where it was not seen
  time INTEGER NOT NULL, -- of touchdown, of lift-off, or of a go-around's lowest point
  track INTEGER NOT NULL,
  address TEXT NOT NULL,
  nonIcao INTEGER,
  callsign TEXT,
  movement TEXT NOT NULL, -- arrival, departure or go-around
  runway TEXT,
  touchAndGo INTEGER,
  aldt INTEGER,
  aibt INTEGER,
  axitS INTEGER,
  aobt INTEGER,
  atot INTEGER,
  axotS INTEGER,
  runwayOccupancyS INTEGER,
  exit TEXT,
  entry TEXT,
  stand TEXT,
  more TEXT,
  PRIMARY KEY (time, track, movement)
) WITHOUT ROWID;

INSERT INTO state SELECT 'storedSeconds', count(*) FROM seconds;

INSERT INTO state
SELECT 'withoutMovements', json_object('from', (SELECT min(time) FROM seconds), 'to', (SELECT max(time) FROM seconds))
WHERE EXISTS (SELECT 1 FROM seconds);
`,
];
