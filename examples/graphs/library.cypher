// A made-up library for library.eer. It breaks the model in the four places that say so.
CREATE (edda:Staff:Employee {badge: 1, name: 'Edda Mossvane', `hired on`: date('2014-03-01')}),
       (pell:Staff:Employee {badge: 2, name: 'Pell Larkholt', `hired on`: date('2021-09-15')}),
       (runa:Staff:Intern {badge: 3, name: 'Runa Fogmere'}),
       (tavi:Staff:Intern {badge: 4, name: 'Tavi Emberwick'}),
       // Fault: neither an Intern nor an Employee.
       (:Staff {badge: 5, name: 'Zeno Quillando'})

CREATE (north:School {code: 'NORTH'}), (quay:School {code: 'QUAY'}),
       (north)-[:teaches]->(:Course {title: 'Cataloguing'}),
       (north)-[:teaches]->(:Course {title: 'Conservation'}),
       (quay)-[:teaches]->(:Course {title: 'Bookbinding'}),
       (quay)-[:teaches]->(:Course {title: 'Maps and charts'}),
       (quay)-[:teaches]->(:Course {title: 'Storytelling'})

CREATE (north)-[:connected_to_internship]->(autumn:internship {starts: date('2025-09-01')}),
       (runa)-[:connected_to_internship]->(autumn), (edda)-[:connected_to_internship]->(autumn),
       (quay)-[:connected_to_internship]->(spring:internship {starts: date('2026-03-02')}),
       (tavi)-[:connected_to_internship]->(spring), (pell)-[:connected_to_internship]->(spring)

CREATE (alba:Member {card: 101, name: 'Alba Nettlemere', phones: ['555-0101']}),
       (bram:Member {card: 102, name: 'Bram Tallowick', phones: ['555-0102', '555-0103']}),
       (kaia:Member {card: 103, name: 'Kaia Brineholt', phones: ['555-0104']}),
       // Fault: three phones.
       (nuno:Member {card: 104, name: 'Nuno Ambervane', phones: ['555-0105', '555-0106', '555-0107']}),
       (alba)-[:has_member_address]->(:Member_address {street: '1 Heron Row', city: 'Marrowbay'}),
       (bram)-[:has_member_address]->(:Member_address {street: '8 Kite Lane', city: 'Marrowbay'}),
       (kaia)-[:has_member_address]->(:Member_address {street: '3 Bell Yard', city: 'Quillon'}),
       (nuno)-[:has_member_address]->(:Member_address {street: '5 Moth Walk', city: 'Quillon'}),
       (alba)-[:referred]->(bram), (bram)-[:referred_by]->(alba),
       (alba)-[:referred]->(kaia), (kaia)-[:referred_by]->(alba)

CREATE (ilka:Author:Searchable {name: 'Ilka Marblequist'}),
       (wren:Author:Searchable {name: 'Wren Copperholt'}),
       (yara:Author:Searchable {name: 'Yara Thistlewick'}),
       (tides:Book:Searchable {isbn: '000-1', title: 'A Timetable of Tides'}),
       (owls:Book:Searchable {isbn: '000-2', title: 'Owls I Have Misjudged'}),
       (soup:Book:Searchable {isbn: '000-3', title: 'The Long Soup'}),
       // Fault: the ISBN of another book.
       (fog:Book:Searchable {isbn: '000-3', title: 'Fog for Beginners'}),
       // Fault: no author.
       (maps:Book:Searchable {isbn: '000-5', title: 'Maps of Nowhere'}),
       (ilka)-[:wrote {position: 1}]->(tides), (wren)-[:wrote {position: 2}]->(tides),
       (wren)-[:wrote {position: 1}]->(owls), (yara)-[:wrote {position: 1}]->(soup),
       (ilka)-[:wrote {position: 1}]->(fog),
       (tides)-[:stocks]->(tides1:Copy {number: 1}), (tides)-[:stocks]->(:Copy {number: 2}),
       (owls)-[:stocks]->(owls1:Copy {number: 1}), (soup)-[:stocks]->(soup1:Copy {number: 1}),
       (maps)-[:stocks]->(:Copy {number: 1})

CREATE (alba)-[:associated_to_loan]->(first:Loan {due: date('2026-05-04')}),
       (tides1)-[:associated_to_loan]->(first), (owls1)-[:associated_to_loan]->(first),
       (edda)-[:records {timestamp: 1775466000}]->(first),
       (kaia)-[:associated_to_loan]->(second:Loan {due: date('2026-05-18')}),
       (soup1)-[:associated_to_loan]->(second),
       (runa)-[:records {timestamp: 1776675600}]->(second);
