"""The guard is only as good as its comparison, so each kind of break must be seen, and each allowed change pass."""

import unittest

from comparison import differences
from readers import table_of


class Comparison(unittest.TestCase):
    def test_breaks_are_seen(self) -> None:
        breaks = [({"name": "pin"}, {}), ({"name": "pin"}, {"name": "bolt"}), ({"count": 1}, {"count": "1"}),
                  ({"count": 1}, {"count": True}), ({"mass": None}, {"mass": 0}), ({"mass": 2.5}, {"mass": 2.501}),
                  ({"message": "old"}, {"message": None}), ({"message": "old"}, {}), ([1, 2], [2, 1]), ([1], [1, 2]),
                  ({"findings": [{"rule": "wr1"}]}, {"findings": [{"rule": "wr2"}]}),
                  ({"findings": [{"rule": "wr1", "line": 8}]}, {"findings": [{"rule": "wr1"}]})]
        for released, found in breaks:
            self.assertTrue(differences(released, found), (released, found))

    def test_allowed_changes_pass(self) -> None:
        changes = [({"name": "pin"}, {"mass": 1, "name": "pin"}), ({"message": "old"}, {"message": "better"}),
                   ({"mass": 0.3}, {"mass": 0.1 + 0.2}),
                   ({"findings": [{"rule": "wr1"}]}, {"findings": [{"rule": "new"}, {"rule": "wr1", "impact": ""}]})]
        for released, found in changes:
            self.assertEqual(differences(released, found), [])

    def test_columns_may_come_only_at_the_end(self) -> None:
        released = table_of("name,count\npin,2\n")
        self.assertEqual(differences(released, table_of("name,count,mass\npin,2,0.1\n")), [])
        for found in ["name,mass,count\npin,0.1,2\n", "count,name\n2,pin\n", "name\npin\n", "name,count\n",
                      "name,count\npin,3\n"]:
            self.assertTrue(differences(released, table_of(found)), found)


if __name__ == "__main__":
    unittest.main()
