"""What each row of a table of scores is taken for, and where its headings and names are."""

import pytest

from refri_desktop.importing.scores import headings, rows, table
from refri_desktop.importing.scores.model import Column
from tests.importing.score_sheets import BODY, HEAD, VANS, WIDE, outcomes, sheets, shown

CODED = f"{HEAD} | A1,900,300 | A2,1300,250"
TWO = f"{HEAD} | P,900,300 | Q,1300,250"
ROWS = {
    "roles": {
        "units": f"{HEAD} | ,kg,km | {BODY}",
        "signs as scores": f"{HEAD} | P,+,- | Q,-,+ | R,good,bad",
        "a grade like a role": "Van,Look,Range | P,Best,300 | Q,Good,250",
        "weights three rows up": f"Weight,7,3 | Vans | of 2024 | {VANS}",
        "a bare word above": f"Weights | {VANS}",
        "weights twice": f"{VANS} | Weight,6,4 | Weights,7,3",
        "stages": f"{HEAD} | Weight,1,1 | Overall weight,7,3 | Normalised weight,5,5 | {BODY}",
        "two stages": f"{VANS} | Weight,1,1 | Normalised weight,.5,.5",
    },
    "ends": {
        "two names again": f"{TWO} | Normalised | Again | P,1,2 | Q,3,4",
        "the last name again": f"{VANS} |  | R,1,2 | S,3,4",
        "a gap after one name": f"{HEAD} | P,900,300 |  | O,big,small | Q,1300,250",
        "weights above and again": f"Weight,7,3 | {VANS} |  | Weight,1,2",
        "other headings": f"{VANS} | S,?,? |  | Name,Far | X,1,2",
        "words throughout": f"{HEAD} | P,good,bad | Q,bad,good |  | R,good,good",
        "a name with no scores yet": f"{VANS} |  | S,?,? | T,5,lots",
        "a nameless working": f"{VANS} | {HEAD} | ,1,2 | ,3,4",
        "a second page": f"{TWO} | {HEAD} | R,700,450",
    },
    "sums": {
        "said, but no sum": f"{VANS} | Total Energy,700,5",
        "said, of one row": f"{VANS} | Total of R,700,450",
        "said, of two rows": f"{VANS} | Total of two,2000,5",
        "unsaid": f"{VANS} | Fleet,2900,1000",
        "unsaid, not last": f"{VANS} | Fleet,2900,1000 | S,1,2",
        "unsaid, of two": f"{TWO} | Fleet,2200,550",
        "unsaid, of some rows": f"{HEAD} | O,5,6 | {BODY} | Fleet,2900,1000",
        "unsaid, in the only column": "Van,Load | P,9 | Q,13 | R,7 | Fleet,29",
        "over a gap": f"{TWO} | R,700,? | Fleet,2900,550",
        "squares and roots": f"{VANS} | X,2990000,355000 | Y,1729.16,595.82 | Weight,7,3",
        "roots far from the foot": f"{VANS} | Y,1729.16,595.82 | S,1,2 | T,3,4 | U,5,6",
        "roots of two, with a gap": f"{HEAD} | P,30,4 | Q,40, | Y,50,4",
        "a root in the only column": "Van,Load | P,30 | Q,40 | R,50",
        "small squares": f"{HEAD} | P,1,1 | Q,1,1 | R,2,2",
        "extremes under codes": f"{CODED} | Target,1300,250",
        "extremes with a code": f"{CODED} | A3,1300,250",
        "extremes of one": f"{HEAD} | A1,900,300 | Twin,900,300",
        "one extreme": f"{CODED} | Other,1300,",
        "a figure under none": f"{HEAD} | A1,900, | A2,1300, | Other,1300,250",
    },
    "remarks": {
        "allowed figures": f'{VANS} | ,"1, 3, 5",2',
        "a name alone": f"{TWO} |  | R,700,450 | S",
        "a remark apart": f"{VANS} |  | Ask Bo | or Cy",
        "half of the headings": f"{TWO} | R,Load,450",
        "most of the headings": f"{WIDE} | Truck,Load,Range,Price | S,1,2,3",
        "a legend first": f"{HEAD} | Scale,1 to 5,1 to 9 | P,9,3 | Q,7,5",
        "words second": f"{HEAD} | O,5,6 | S,big,far | {BODY}",
        "words beside one row": f"{HEAD} | P,9,3 | Q,big,far",
        "a word in the only column": "Van,Load | P,9 | Q,13 | R,big",
        "importance first": f"{HEAD} | Importance,7,3 | P,9,3 | Q,7,5",
        "a name with weight, second": f"{HEAD} | O,5,6 | Low weight,7,3 | {BODY}",
        "such a name beside one row": f"{HEAD} | P,9,3 | Low weight,7,3",
        "such a name besides weights": f"{VANS} | Weight,7,3 | Low weight,7,3",
        "W among letters": f"{VANS} | W,7,3",
        "shares far from other sums": f"{HEAD} | P,30,30 | Q,100,55 | X,70,30",
        "shares near a greater sum": f"{HEAD} | P,30,30 | Q,100,45 | X,70,30",
        "shares near a smaller sum": f"{HEAD} | P,30,40 | Q,100,55 | X,70,30",
    },
    "headings": {
        "one heading lacking": "Vans | ,Load,Range | P,9,3 | Q,7,5",
        "one column under a title": "Vans | Van,Load | P,9 | Q,7",
        "a letter for the second criterion": "No,Van,Load,V | 1,P,9,.2 | 2,Q,7,.5",
        "two headings lacking": "Vans,by,hand | Van,A,B,C,D | P,9,3,4,5 | Q,7,5,3,2",
        "directions above": f"Kind,min,max | {VANS}",
        "headings like directions": f"Van,Cost,Benefit | Kind,min,max | {BODY}",
        "a wider working": f"{VANS} |  | {HEAD},A,B,C | P,1,2,3,4,5 | Q,2,1,4,3,5",
        "two shared headings": "Van,Load | P,9 |  | Van,Load,A,B | S,1,2,3 | T,2,1,4",
        "printed with row numbers": "Load,Range | 0,9,3 | 1,7,5",
        "the headings again at the right": "Van,Load,,Load | P,9,,1 | Q,7,,2",
        "the names again at the right": f"{HEAD},,Who | P,9,3,,P | Q,7,5,,Q",
        "headings alone": HEAD,
    },
    "names": {
        "codes, then names": "Name,Nama,Load | A1,Ox,9 | A2,Yak,7",
        "a usual heading": "Owner,Suppliers,Load | Ann,Ox,9 | Bo,Yak,7",
        "four different of five": "Kind,Van,Load | a,P,1 | b,Q,2 | c,R,5 | d,S,4 | d,T,3",
        "half figures": "Size,Van,Load | 1,P,1 | 2,Q,2 | big,R,5 | huge,S,4",
        "half empty": "Note,No,Load | new,7,1 | old,8,2 | ,9,5 | ,10,4",
        "a working below": f"{VANS} | S,1,2 |  | ,a | ,b | ,c | ,d | ,e",
        "weights down the side": "Aim,P,Q,Weight | Load,9,7,.7 | Range,3,5,.3 | Total,12,12,1",
        "weights down the side, with a sum": "Aim,P,Q,Weight | A,9,7,.7 | B,3,5,.3 | Sum,12,12,1",
        "kilos and shares": "Van,Weight,Share | P,900,30 | Q,700,70",
        "the fuller sheet": f"Read,me // Van | P | Q // {TWO} | Sum,1,2",
        "a small sheet": "Read me // Van,Load | P,9 | Q,7",
    },
}
FOR_CRITERIA = {
    "with units": "Old,Other,Table | x,1,2 | Van,Load (kg),Range in EUR | P,9,3 | Q,7,5",
    "a title that is a criterion": "Load | Van,Load,Size | P,9,3 | Q,7,5",
    "a lone heading": "Van,Make | ,Load | P,9 | Q,7",
    "known names": "Owner,Load,Van | Ann,9,P | Bo,7,Q",
    "a criterion first": "Load,No | good,7 | bad,8",
    "printed without a corner": "Load,Size | S,9,3 | T,7,5",
    "a column without a heading": "Load,Van | 9,P,3 | 7,Q,5",
    "down the side": ",P,Q | Load (kg),9,7 | Range,3,5",
    "one down the side": "Van,Size | P,9 | Load,7",
    "under a matrix": f",Load,Range | Load,1,3 | Range,1/3,1 |  | {VANS}",
    "under a list of pairs": f"A,B,Value | Load,Range,3 | Load,Noise,5 | Scores | {VANS}",
    "headings like directions": f"Van,Cost,Benefit | Kind,min,max | {BODY}",
    "a matrix with one criterion": ",Load,B | Load,1,3 | B,1/3,1",
    "another table": "Van,Size,Size | P,9,3 | Q,7,5",
    "a faulty table": f"{VANS} | p,1,2",
    "on the sheet that names more": f"Van,Load,Size | S,1,2 | T,3,4 // {VANS}",
}


@pytest.mark.parametrize("subject", ROWS)
def test_a_table_on_its_own(subject, snapshot):
    assert outcomes(ROWS[subject], lambda text: shown(table.find(sheets(text)))) == snapshot


def test_a_table_for_known_criteria_and_alternatives(snapshot):
    def found(text):
        return shown(table.find(sheets(text), ["Load", "Range", "Noise", "Cost"], ["P", "Q"]))

    assert outcomes(FOR_CRITERIA, found) == snapshot


def test_weights_are_a_whole_if_they_add_up_to_1_or_100_but_for_rounding():
    assert all(map(rows.is_whole, [[0.33] * 3, [1, 0], [50, 48.6], [50, 51.4]]))
    assert not any(map(rows.is_whole, [[1], [0.5, 0.48], [1.2, -0.2], [0.5, 1.5], [0, 0]]))


def test_a_weighted_figure_is_no_weight():
    assert headings.speaks_of_weights("Peso") and not headings.speaks_of_weights("Peso ponderado")


def test_weights_do_not_count_towards_the_most_alternatives():
    def listed(count):
        body = " | ".join(f"Van {k},{k + 200},5" for k in range(count))
        return sheets(f"{HEAD} | {body} | Shares,70,30")[0]

    assert len(rows.sort(listed(200), 0, 0).named) == 200
    with pytest.raises(ValueError, match="200"):
        rows.sort(listed(201), 0, 0)


def test_a_heading_may_give_a_unit_or_a_direction_or_a_code():
    headings = ["Load [kg]", "Price in EUR", "Fee (cost)", "Size (C2)", "Fit ()", "Noise"]
    columns = [Column(heading, []) for heading in headings]
    assert [each.name for each in columns] == ["Load", "Price", "Fee", "Size", "Fit", "Noise"]
    assert [each.unit for each in columns] == ["kg", "EUR", "", "", "", ""]
    assert [each.direction for each in columns] == [None, None, "lower", None, None, None]


@pytest.mark.parametrize(
    ("aside", "unit", "direction"),
    [
        *((scale, "", None) for scale in ("1-5", "scale 0–10", "0 to 10", "1=low, 5=high", "/10")),
        *((unit, unit, None) for unit in ("l/100 km", "g CO2/km", "m2", "min")),
        ("lower is better", "", "lower"),
        ("Higher = better", "", "higher"),
    ],
)
def test_a_remark_after_a_heading_is_no_unit(aside, unit, direction):
    column = Column(f"Risk ({aside})", [])
    assert (column.name, column.unit, column.direction) == ("Risk", unit, direction)


def test_a_column_holds_figures_if_half_of_its_filled_cells_do():
    texts = ["1 a", "1 - - ?", "1 2 a b c"]
    assert [Column("A", each.split()).is_numeric for each in texts] == [True, True, False]
    assert Column("A", [""], extra={"best": "5"}).is_numeric
    assert Column("A", ["1"], ["B2"]).place(1) == "Column “A”"
