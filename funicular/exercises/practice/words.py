"""The practice page's own words. It fills in the names between their curly brackets itself."""

from funicular.language.messages import SLOT, Message, current_language, message, translate


def _open(template: Message) -> str:
    slots = {slot[1]: slot[0] for slot in SLOT.finditer(template.template) if slot[1]}
    return translate(Message(template.template, slots))


def page_words() -> dict[str, str]:
    """In the language that is spoken."""
    words = {
        "lay": message("Lay off"),
        "pole": message("Pole"),
        "join": message("Join"),
        "parallel": message("Parallel"),
        "crossing": message("Crossing"),
        "measure": message("Measure"),
        "undo": message("Undo"),
        "hint": message("Hint"),
        "check": message("Check"),
        "another": message("Another"),
        "worked": message("Worked solution"),
        "answers": message("Answers"),
        "form": message("Form diagram"),
        "force": message("Force diagram"),
        "keys": message("Without a pointer"),
        "pick": message("Pick"),
        "size": message("Length"),
        "angle": message("Angle"),
        "square": message("One square is {size}."),
        "askPoint": message("Pick a point."),
        "askSecond": message("Pick a second point."),
        "askLine": message("Pick a line."),
        "askOther": message("Pick a second line."),
        "askThrough": message("Pick the point that the parallel is to pass through."),
        "askStart": message("Pick the point at which the force starts."),
        "askEnd": message("Mark where the force ends, to scale."),
        "askPole": message("Put the pole anywhere beside the load line."),
        "vertical": message("the vertical"),
        "horizontal": message("the horizontal"),
        "aid": message("a construction line"),
        "origin": message("the start"),
        "point": message("point {number}"),
        "drawn": message("Right: that is {name}."),
        "already": message("That is there already."),
        "given": message("No ruler finds {name} here, so it is marked for you."),
        "finished": message("The construction is finished. Measure, and type your answers."),
        "noJoin": message("No line of the construction joins those two points."),
        "noLine": message("No line of the construction runs there."),
        "otherDirection": message("That is parallel to {used}; {name} needs {needed}."),
        "otherPoint": message("That is the direction of {name}, but it passes through another point."),
        "noCrossing": message("Those two lines do not cross."),
        "idleCrossing": message("The construction has no use for that crossing."),
        "otherStart": message("The next force starts where the last one ends."),
        "otherLoad": message("That is {used}, but {name} comes next."),
        "otherSize": message("That is {size} at {angle}, which is not {name}."),
        "noPole": message("The pole is not free here: it has to be found."),
        "badPole": message("From there the funicular would run off the page. Go farther from the load line."),
        "measured": message("{size}, at {angle}."),
        "doLay": message("Lay off {name} from {first}."),
        "doJoin": message("Join {first} and {second}."),
        "doParallel": message("Draw a parallel to {first} through {second}."),
        "doCrossing": message("Mark where {first} crosses {second}."),
        "right": message("Right."),
        "wrong": message("Not yet. Go through your working again."),
        "carried": message("This follows from your {name}, so mend that first."),
        "notANumber": message("Type a plain number."),
        "unsaved": message("This browser keeps nothing, so a reload would lose your work."),
    }
    language = current_language()
    return {key: _open(each) for key, each in words.items()} | {"decimal": language.decimal_mark}
