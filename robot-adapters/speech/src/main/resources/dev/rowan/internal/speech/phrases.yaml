# What counts as each answer. A phrase must be the whole utterance.
"yes": [yes, yeah, yep, yes please, yes i am, yes i do, yes thank you, yes thanks, oh yes, yes yes, that's right, of course]
"no": [no, nope, no thanks, no thank you, no i don't, no i'm not, no no, not really]
fine: [i'm fine, i am fine, i'm okay, i am okay, i'm all right, i am all right, i'm fine thanks, i'm fine thank you, i'm good]
help: [help, help me, please help, please help me, help me please, i need help, help help, get help, i'm hurt, it hurts,
  i fell, i've fallen, i can't get up, i can't move, i can't breathe, my chest, i'm not okay, i'm not fine,
  i'm not all right, i'm not well, call a doctor, call an ambulance, yes help, yes help me, yes please help,
  yes i need help, no help me, no i need help, yes i fell, no i fell, somebody help me, not fine, i am not fine, i am not okay]
# Everyday words that are no answer. Something that sounds more like one of these is unclear.
other: [a, about, after, again, ah, all, also, and, any, are, arm, as, ask, at, away, back, bad, bath, be, bed, before, big,
  blood, book, both, but, by, call, can, can't, cat, chair, chest, cold, come, could, cup, dad, dark, day, dear, dizzy, do,
  dog, don't, door, down, drink, eat, eight, else, end, eye, face, fall, far, feel, feet, find, first, five, floor, food,
  foot, for, four, from, get, give, go, god, going, gone, good, got, guess, had, hand, has, have, he, head, hear, heart,
  hello, her, here, hey, hi, him, hip, his, hold, home, hot, house, how, huh, i, if, ill, in, is, it, just, keep, knee, last,
  late, leave, left, leg, less, let, light, like, little, long, look, lost, love, low, make, man, may, maybe, me, mess, might,
  mom, more, morning, move, much, mum, must, my, name, near, neck, need, never, new, next, nice, night, nine, none, not,
  nothing, now, nurse, of, off, oh, old, on, once, one, only, open, or, ouch, our, out, over, ow, pain, pardon, phone, pills,
  please, put, rest, right, room, said, same, say, see, seven, she, should, show, sick, side, sit, six, sleep, slow, so, some,
  son, soon, sore, sorry, stand, stay, still, stop, take, talk, tea, tell, ten, than, thanks, that, the, them, then, there,
  these, they, thing, think, this, those, though, three, time, tired, to, today, try, turn, two, uh, um, up, us, use, very,
  wait, walk, want, warm, was, water, way, we, weak, well, went, wet, what, when, where, which, who, why, will, with, won't,
  work, would, wow, wrong, year, yet, you, your, zero]
