# Kushi must read this script, the database that it makes, and that database's dumps alike.
/*!40101 SET NAMES utf8mb4 */;
SET time_zone = '+00:00';

CREATE TABLE `Every Type` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  yes tinyint(1), flag bit(1), bits bit(12), huge bigint unsigned, small float, large double,
  cost decimal(8,2), exact decimal(30,10), words text, code char(4), photo blob, day date,
  at_home datetime(3), instant timestamp NULL, clock time, season year, feeling enum('calm','wi''ld'),
  doc json, `back``tick` varchar(9) CHARACTER SET latin1 DEFAULT 'é' COMMENT 'a; b',
  PRIMARY KEY (`id`), KEY (code), FULLTEXT KEY (words)
) ENGINE=InnoDB AUTO_INCREMENT=7 DEFAULT CHARSET=utf8mb4;
INSERT INTO `Every Type` VALUES
  (NULL, TRUE, b'1', b'101000000101', 18446744073709551615, 1.5, 1.43524185E8, 10.505, 12345678901234567890.5,
   'tab\t, line\n, back\\slash, 100\%, 🚲, nul\0', "ab  ", 0x00ff275c0d0a, '2026/1/31', '2026-01-31 12:30:00.25',
   '2026-01-31 12:30:00', '09:05:00', 2026, 'wi\'ld', '{"a": [1]}', DEFAULT);
INSERT INTO `Every Type` (yes, flag, words, photo, day, clock) VALUES (0, 0, '', '', '0000-00-00', '838:59:59');

CREATE TABLE team (id int AUTO_INCREMENT PRIMARY KEY, name varchar(20) NOT NULL, size int DEFAULT 3, captain int, UNIQUE KEY (name));
CREATE TABLE player (
  id int PRIMARY KEY, team varchar(20), `select` text,
  CONSTRAINT plays FOREIGN KEY (team) REFERENCES team (name) ON DELETE SET NULL
);
ALTER TABLE team ADD CONSTRAINT FOREIGN KEY (captain) REFERENCES player (id), ADD motto varchar(9) DEFAULT 'go';
INSERT INTO team (name) VALUES ('Ajax'), ('Köln'), ('gone');
INSERT INTO player (id, team) VALUES (1, 'AJAX'), (2, 'KÖLN '), (3, NULL);
INSERT IGNORE INTO player VALUES (1, NULL, 'twice');
UPDATE team SET captain = 1, size = 11 WHERE name = 'Ajax';
DELETE FROM team WHERE id = 3;

CREATE TABLE season (year int, id int, note text, PRIMARY KEY (year, id));
CREATE TABLE played (
  player int, year int, season int,
  FOREIGN KEY (player) REFERENCES player (id), FOREIGN KEY (year, season) REFERENCES season (year, id)
);
INSERT INTO season VALUES (2020, 1, 'old'), (2020, 2, NULL);
REPLACE INTO season VALUES (2020, 1, 'new');
INSERT INTO played VALUES (1, 2020, 2), (1, 2020, 2), (3, 2020, 1);

CREATE VIEW scorer AS SELECT player, count(*) AS goals FROM played GROUP BY player;
DELIMITER ;;
CREATE TRIGGER forget AFTER UPDATE ON player FOR EACH ROW BEGIN DELETE FROM played; SET @a = '*/;'; END;;
CREATE PROCEDURE clear() BEGIN DELETE FROM played; INSERT INTO played VALUES (1, 1, 1); END;;
DELIMITER ;
