// A lending library, as an input to race on.
pragma solidity ^0.8.20;

import {Catalogue as Index} from "./catalogue.sol";

interface Desk {
    function fine(address reader, uint256 book) external view returns (uint256 amount);
}

contract Lending is Desk {
    enum State { OnShelf, Lent, Lost }

    struct Loan {
        address reader;
        uint64 due;
        State state;
    }

    uint256 public constant DAILY_FINE = 2 * 10 ** 14;
    mapping(uint256 => Loan) private loans;
    mapping(address => uint256[]) public borrowed;

    event Lent(uint256 indexed book, address indexed reader, uint64 due);
    error NotOnShelf(uint256 book);

    modifier onlyReader(uint256 book) {
        require(loans[book].reader == msg.sender && loans[book].state != State.Lost, "not your loan");
        _;
    }

    /// Lends a book for so many weeks.
    function lend(uint256 book, uint8 period) external {
        if (loans[book].state != State.OnShelf) {
            revert NotOnShelf(book);
        }
        uint64 due = uint64(block.timestamp + period * 7 days);
        loans[book] = Loan({reader: msg.sender, due: due, state: State.Lent});
        borrowed[msg.sender].push(book);
        emit Lent(book, msg.sender, due);
    }

    function fine(address reader, uint256 book) public view override returns (uint256 amount) {
        Loan storage loan = loans[book];
        bool isLate = loan.reader == reader && block.timestamp > loan.due;
        return isLate ? ((block.timestamp - loan.due) / 1 days + 1) * DAILY_FINE : 0;
    }

    function giveBack(uint256 book) external payable onlyReader(book) {
        uint256[] storage own = borrowed[msg.sender];
        for (uint256 i = 0; i < own.length; i++) {
            if (own[i] == book) {
                own[i] = own[own.length - 1];
                own.pop();
                break;
            }
        }
        (bool isSent, ) = msg.sender.call{value: msg.value - fine(msg.sender, book)}("");
        assembly {
            if iszero(isSent) { revert(0, 0) }
        }
        delete loans[book];
    }
}
