-- A bicycle shop, for SQLite. Its names and figures are made up.

-- A lookup: it folds into `bike`.
CREATE TABLE category (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
INSERT INTO category VALUES (1, 'City'), (2, 'Road'), (3, 'Gravel'), (4, 'Cargo');

CREATE TABLE maker (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, country TEXT NOT NULL);
INSERT INTO maker VALUES (1, 'Heron', 'Netherlands'), (2, 'Kestrel', 'Italy'), (3, 'Tanuki', 'Japan');

CREATE TABLE bike (
  sku TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  price DECIMAL(7, 2) NOT NULL,
  category_id INTEGER NOT NULL REFERENCES category,
  maker_id INTEGER NOT NULL REFERENCES maker
);
INSERT INTO bike VALUES
  ('H-10', 'Canal', 649.00, 1, 1), ('H-20', 'Canal Volt', 1899.00, 1, 1), ('H-30', 'Barge', 3450.00, 4, 1),
  ('K-10', 'Passo', 2190.00, 2, 2), ('K-20', 'Strada Bianca', 1749.50, 3, 2),
  ('T-10', 'Roji', 529.90, 1, 3), ('T-20', 'Rindo', 1320.00, 3, 3);

-- Its primary key refers to `bike`, so the plan offers it as a specialization.
CREATE TABLE e_bike (sku TEXT PRIMARY KEY REFERENCES bike, watt_hours INTEGER NOT NULL, range_km INTEGER);
INSERT INTO e_bike VALUES ('H-20', 500, 90), ('H-30', 750, NULL);

CREATE TABLE customer (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  email TEXT UNIQUE,
  joined DATE NOT NULL,
  referrer_id INTEGER REFERENCES customer
);
INSERT INTO customer VALUES
  (1, 'Ada', 'ada@example.org', '2024-03-02', NULL), (2, 'Bao', 'bao@example.org', '2024-06-18', 1),
  (3, 'Chloé', NULL, '2025-01-09', 1), (4, 'Dev', 'dev@example.org', '2025-04-27', 3),
  (5, 'Emeka', 'emeka@example.org', '2025-08-14', NULL), (6, 'Freya', NULL, '2026-02-01', 5);

CREATE TABLE sale (
  id INTEGER PRIMARY KEY,
  customer_id INTEGER NOT NULL REFERENCES customer,
  placed DATETIME NOT NULL,
  paid BOOLEAN NOT NULL
);
INSERT INTO sale VALUES
  (101, 1, '2024-03-02 10:15:00', 1), (102, 2, '2024-06-18 16:40:00', 1), (103, 3, '2025-01-09 11:05:00', 1),
  (104, 1, '2025-03-22 09:30:00', 1), (105, 4, '2025-04-27 14:00:00', 1), (106, 5, '2025-08-14 17:20:00', 1),
  (107, 6, '2026-02-01 12:45:00', 0);

-- A join table with data: its rows become edges with a property.
CREATE TABLE includes (
  sale_id INTEGER REFERENCES sale,
  sku TEXT REFERENCES bike,
  quantity INTEGER NOT NULL,
  PRIMARY KEY (sale_id, sku)
);
INSERT INTO includes VALUES
  (101, 'H-10', 1), (102, 'K-10', 1), (103, 'T-10', 2), (104, 'H-30', 1), (104, 'T-10', 1),
  (105, 'K-20', 1), (106, 'H-20', 2), (107, 'T-20', 1), (107, 'H-10', 1);

-- A plain join table.
CREATE TABLE wishes (customer_id INTEGER REFERENCES customer, sku TEXT REFERENCES bike);
INSERT INTO wishes VALUES (2, 'K-20'), (3, 'H-20'), (4, 'K-10'), (6, 'H-30');

-- `sku` is not declared as a foreign key, so the plan suggests it. There is no customer 9.
CREATE TABLE review (
  id INTEGER PRIMARY KEY,
  customer_id INTEGER REFERENCES customer,
  sku TEXT NOT NULL,
  stars INTEGER NOT NULL,
  remark TEXT
);
INSERT INTO review VALUES
  (1, 1, 'H-10', 5, 'Still silent after two winters'), (2, 2, 'K-10', 4, NULL),
  (3, 5, 'H-20', 3, 'Heavy on the stairs'), (4, 9, 'T-10', 4, 'Good for the price');

CREATE VIEW revenue AS
  SELECT sku, sum(quantity * price) AS total FROM includes JOIN bike USING (sku) GROUP BY sku;
